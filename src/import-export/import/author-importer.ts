import { type Email, emailKey } from '../../domain/email.ts';
import { LIMITS } from '../../domain/limits.ts';
import { makeSlug, readSlug } from '../../domain/slug.ts';
import { Author } from '../../modules/authors/author.ts';
import type { BlogAuthor, PortableAuthor } from '../blog-model.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';
import type { FormerAuthorSlug, ImportRepository, StoredAuthor } from './import-repository.ts';
import { SlugAllocator, requestSlug } from './slug-allocator.ts';
import { uidOf } from './uids.ts';

const FALLBACK: BlogAuthor = { type: 'author', key: 'inkgraph:stand-in', name: 'Imported author' };

/** Finds or creates the account of each author in a source. */
export class AuthorImporter {
  readonly #idsByUid: Map<string, number>;
  readonly #accountsByEmail: Map<string | null, StoredAuthor>;
  readonly #newEmails = new Set<string>();
  readonly #slugs: SlugAllocator;
  readonly #idsByKey = new Map<string | undefined, number>();

  constructor(
    private readonly repository: ImportRepository,
    private readonly report: ImportReport,
    private readonly now: Date,
    stored: readonly StoredAuthor[],
  ) {
    this.#idsByUid = new Map(stored.map(({ uid, id }) => [uid, id]));
    this.#accountsByEmail = new Map(stored.map((author) => [author.emailKey, author]));
    this.#slugs = new SlugAllocator(stored.map(({ slug }) => slug));
  }

  idOf(key: string | undefined): number | null {
    return this.#idsByKey.get(key) ?? null;
  }

  /** The accounts that the source's authors have or were given. */
  get ids(): number[] {
    return [...new Set(this.#idsByKey.values())];
  }

  /** Returns the author for posts that name none, and creates that author on first use. */
  async fallbackId(name = FALLBACK.name): Promise<number> {
    const id = this.idOf(FALLBACK.key);
    if (id !== null) return id;
    await this.add([{ ...FALLBACK, name }]);
    return this.fallbackId();
  }

  /** Counts the fallback author as unchanged, if an earlier import created that author. */
  matchFallback(): void {
    if (!this.#idsByKey.has(FALLBACK.key)) this.#matchExisting(FALLBACK);
  }

  async add(authors: readonly BlogAuthor[]): Promise<void> {
    const unknown = new Map<string, BlogAuthor>();
    const matched: BlogAuthor[] = [];
    for (const author of authors) {
      if (this.#idsByKey.has(author.key) || unknown.has(uidOf(author.key))) {
        this.report.skip(labelOf(author), 'It has the id of an earlier author');
      } else if (this.#matchExisting(author)) {
        matched.push(author);
      } else {
        unknown.set(uidOf(author.key), author);
      }
    }
    await this.repository.addFormerAuthorSlugs(matched.flatMap((it) => this.#formerSlugOf(it)));
    const withIds = await this.repository.withIds('authors', [...unknown.values()]);
    const requests = withIds.map((author) => this.#normalize(author));
    const made = this.#slugs
      .allocate(requests, this.report)
      .map(([{ key, fields, formerSlugs }, slug]) => {
        this.#idsByKey.set(key, fields.id);
        this.#idsByUid.set(uidOf(key), fields.id);
        const author = new Author({
          ...fields,
          slug,
          notifyOfReplies: false,
          notifyOfComments: false,
        });
        return { uid: uidOf(key), author, formerSlugs };
      });
    await this.repository.insertAuthors(made);
    this.report.authors.created += made.length;
  }

  #matchExisting(author: BlogAuthor): boolean {
    const account = this.#accountsByEmail.get(emailKey(author.email ?? ''));
    // Anyone can sign up as a member with any address, so an address must not give a member posts.
    const staffId = account?.role === 'MEMBER' ? undefined : account?.id;
    const id = this.#idsByUid.get(uidOf(author.key)) ?? staffId;
    if (id === undefined) return false;
    this.#idsByKey.set(author.key, id);
    this.report.authors.unchanged++;
    return true;
  }

  /** An account that was matched by its address takes over the author's page on the old site. */
  #formerSlugOf(author: BlogAuthor): FormerAuthorSlug[] {
    const account = this.#accountsByEmail.get(emailKey(author.email ?? ''));
    const slug = readSlug(author.slug ?? '');
    if (!slug || account?.id !== this.idOf(author.key) || slug === account.slug) return [];
    return [{ slug, authorId: account.id }];
  }

  #normalize(author: BlogAuthor & { id: number }) {
    const normalizer = new ImportNormalizer(labelOf(author), this.report);
    const givenName = normalizer.name('name', author.name, LIMITS.name);
    if (givenName === '') normalizer.warn(`The author has no name, and is now "${FALLBACK.name}"`);
    const name = givenName || FALLBACK.name;
    const createdAt = normalizer.date(author.createdAt) ?? this.now;
    const fields: Omit<PortableAuthor, 'slug'> & { id: number } = {
      id: author.id,
      name,
      email: this.#claimEmail(normalizer.email(author.email), normalizer),
      role: author.role ?? 'WRITER',
      bio: normalizer.optionalText('bio', author.bio, LIMITS.bio),
      website: normalizer.webUrl('website', author.website),
      avatar: normalizer.image('avatar', author.avatar),
      createdAt,
      updatedAt: normalizer.date(author.updatedAt) ?? createdAt,
    };
    const request = requestSlug(normalizer.slug(author.slug), () => makeSlug(name, 'author'));
    const formerSlugs = [
      ...new Set(author.formerSlugs?.flatMap((slug) => normalizer.slug(slug) ?? [])),
    ];
    return { ...request, key: author.key, item: normalizer.item, fields, formerSlugs };
  }

  #claimEmail(email: Email | null, normalizer: ImportNormalizer): Email | null {
    if (email === null) return null;
    const key = emailKey(email);
    if (!this.#accountsByEmail.has(key) && !this.#newEmails.has(key)) {
      this.#newEmails.add(key);
      return email;
    }
    const holder = this.#newEmails.has(key) ? 'Another imported author' : 'A member';
    normalizer.warn(
      `${holder} has the same e-mail address, so this author was made without one`,
      email,
    );
    return null;
  }
}

function labelOf(author: BlogAuthor): string {
  return `author "${author.name}"`;
}
