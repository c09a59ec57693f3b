import { type Email, emailKey } from '../../domain/email.ts';
import { LIMITS } from '../../domain/limits.ts';
import { makeSlug } from '../../domain/slug.ts';
import { Author } from '../../modules/authors/author.ts';
import type { BlogAuthor } from '../blog-model.ts';
import { Fitter } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository, StoredAuthor } from './import-repository.ts';
import { FreeSlugs, wishFor } from './slug-allocator.ts';
import { uidOf } from './uids.ts';

const STAND_IN: BlogAuthor = { type: 'author', key: 'inkgraph:stand-in', name: 'Imported author' };

/** Finds or makes the account of each author whom a source names. */
export class AuthorImporter {
  readonly #idsByUid: Map<string, number>;
  readonly #accountsByEmail: Map<string | null, StoredAuthor>;
  readonly #newEmails = new Set<string>();
  readonly #slugs: FreeSlugs;
  readonly #idsByKey = new Map<string | undefined, number>();

  constructor(
    private readonly repository: ImportRepository,
    private readonly report: ImportReport,
    private readonly now: Date,
    stored: readonly StoredAuthor[],
  ) {
    this.#idsByUid = new Map(stored.map(({ uid, id }) => [uid, id]));
    this.#accountsByEmail = new Map(stored.map((author) => [author.emailKey, author]));
    this.#slugs = new FreeSlugs(stored.map(({ slug }) => slug));
  }

  idOf(key: string | undefined): number | null {
    return this.#idsByKey.get(key) ?? null;
  }

  /** The author of posts that name none. Made only once a post needs them. */
  async standIn(): Promise<number> {
    const id = this.idOf(STAND_IN.key);
    if (id !== null) return id;
    await this.add([STAND_IN]);
    return this.standIn();
  }

  /** Counts them as unchanged, if an earlier import made them. */
  recognizeStandIn(): void {
    if (!this.#idsByKey.has(STAND_IN.key)) this.#recognize(STAND_IN);
  }

  async add(authors: readonly BlogAuthor[]): Promise<void> {
    const unknown = new Map<string, BlogAuthor>();
    for (const author of authors) {
      if (this.#idsByKey.has(author.key) || unknown.has(uidOf(author.key))) {
        this.report.skip(labelOf(author), 'It has the id of an earlier author');
      } else if (!this.#recognize(author)) {
        unknown.set(uidOf(author.key), author);
      }
    }
    const numbered = await this.repository.numbered('authors', [...unknown.values()]);
    const wishes = numbered.map((author) => this.#fit(author));
    const made = this.#slugs.shareOut(wishes).map(([wish, slug]) => {
      const { key, fit, fields } = wish;
      if (wish.isGiven && slug !== wish.slug) {
        fit.warn('Its slug was in use', `"${wish.slug}" is now "${slug}"`);
      }
      this.#idsByKey.set(key, fields.id);
      this.#idsByUid.set(uidOf(key), fields.id);
      return { uid: uidOf(key), author: new Author({ ...fields, slug }) };
    });
    await this.repository.insertAuthors(made);
    this.report.authors.created += made.length;
  }

  #recognize(author: BlogAuthor): boolean {
    const account = this.#accountsByEmail.get(emailKey(author.email ?? ''));
    // Anyone can sign up as a member, with any address, and must not be handed posts for it.
    const staffId = account?.role === 'MEMBER' ? undefined : account?.id;
    const id = this.#idsByUid.get(uidOf(author.key)) ?? staffId;
    if (id === undefined) return false;
    this.#idsByKey.set(author.key, id);
    this.report.authors.unchanged++;
    return true;
  }

  #fit(author: BlogAuthor & { id: number }) {
    const fit = new Fitter(labelOf(author), this.report);
    const givenName = fit.name('name', author.name, LIMITS.name);
    if (givenName === '') fit.warn(`The author has no name, and is now "${STAND_IN.name}"`);
    const name = givenName || STAND_IN.name;
    const createdAt = fit.date(author.createdAt) ?? this.now;
    const fields = {
      id: author.id,
      name,
      email: this.#claimEmail(fit.email(author.email), fit),
      role: author.role ?? 'WRITER',
      bio: fit.optionalText('bio', author.bio, LIMITS.bio),
      website: fit.website(author.website),
      avatar: fit.image('avatar', author.avatar),
      createdAt,
      updatedAt: fit.date(author.updatedAt) ?? createdAt,
    };
    const wish = wishFor(fit.slug(author.slug), () => makeSlug(name, 'author'));
    return { ...wish, key: author.key, fit, fields };
  }

  #claimEmail(email: Email | null, fit: Fitter): Email | null {
    if (email === null) return null;
    const key = emailKey(email);
    if (!this.#accountsByEmail.has(key) && !this.#newEmails.has(key)) {
      this.#newEmails.add(key);
      return email;
    }
    const holder = this.#newEmails.has(key) ? 'Another imported author' : 'A member';
    fit.warn(`${holder} has the same e-mail address, so this author was made without one`, email);
    return null;
  }
}

function labelOf(author: BlogAuthor): string {
  return `author "${author.name}"`;
}
