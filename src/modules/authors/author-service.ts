import { type Actor, ANONYMOUS, authorize, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { type Email, emailKey, parseEmail } from '../../domain/email.ts';
import type { Role } from '../../domain/enums.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { differs, keepOrParse, preparse, parseFields, parseRequired } from '../../domain/fields.ts';
import { parseFilterText } from '../../domain/filter-text.ts';
import { type ImageInput, parseImage } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { List } from '../../domain/paging.ts';
import { parsePassword } from '../../domain/password.ts';
import { makeSlug, parseSlug, type Slug } from '../../domain/slug.ts';
import { parseName, parseText, unlessBlank } from '../../domain/text.ts';
import { parseWebsite } from '../../domain/web-url.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import type { MediaRepository } from '../media/media-repository.ts';
import { authorEvent, authorUpdatedEvent } from './author-events.ts';
import {
  authorVisibility,
  canManageAuthors,
  canTakeFormerSlugs,
  isSelf,
  isSelfOrAdmin,
} from './author-policy.ts';
import type { AuthorRepository } from './author-repository.ts';
import { Author, type Profile, type Ranking } from './author.ts';

export interface NewAuthor {
  readonly name: string;
  readonly email: string;
  readonly role: Role;
  readonly password?: string | null;
}

interface AuthorChanges {
  readonly name?: string | null;
  readonly slug?: string | null;
  readonly email?: string | null;
  readonly bio?: string | null;
  readonly website?: string | null;
  readonly avatar?: ImageInput | null;
  readonly role?: Role | null;
  readonly notifyOfReplies?: boolean | null;
  readonly notifyOfComments?: boolean | null;
}

export interface AuthorFilter {
  readonly ranking?: Ranking | null;
  readonly role?: readonly Role[] | null;
  readonly text?: string | null;
}

const STAFF: readonly Role[] = ['WRITER', 'EDITOR', 'ADMIN'];

export class AuthorService {
  constructor(
    private readonly transactions: Transactions,
    private readonly authors: AuthorRepository,
    private readonly media: MediaRepository,
    private readonly rateLimits: RateLimitService,
    private readonly clock: Clock,
  ) {}

  list(actor: Actor, filter: AuthorFilter | null | undefined): List<Author> {
    if (filter?.role) authorize(actor, canManageAuthors(actor), 'filter authors by role');
    return this.authors.list({
      roles: [...new Set(filter?.role ?? STAFF)],
      ranking: filter?.ranking ?? null,
      text: parseFilterText(filter?.text),
      seesEmails: canManageAuthors(actor),
    });
  }

  async create(actor: Actor, input: NewAuthor): Promise<Author> {
    requireAccount(actor);
    authorize(actor, canManageAuthors(actor), 'create authors');
    return this.register(input, (_tx, author) => Promise.resolve(author));
  }

  /** Creates an author, and runs `then` in the same transaction. The caller must authorize. */
  async register<T>(
    input: NewAuthor,
    then: (tx: Transaction, author: Author) => Promise<T>,
  ): Promise<T> {
    const hashed = await preparse(async () =>
      typeof input.password === 'string' ? parsePassword(input.password) : null,
    );
    return this.transactions.run(async (tx) => {
      const { name, email, password } = await parseFields(['input'], {
        name: () => parseName(input.name),
        email: () => this.#parseFreeEmail(tx, input.email),
        password: hashed,
      });
      const now = this.clock.now();
      const author = new Author({
        id: await this.authors.nextId(tx),
        createdAt: now,
        updatedAt: now,
        slug: await this.authors.freeSlug(tx, makeSlug(name, 'author')),
        name,
        email,
        role: input.role,
        bio: null,
        website: null,
        avatar: null,
        notifyOfReplies: false,
        notifyOfComments: false,
      });
      await this.authors.insert(tx, author, password);
      tx.record(authorEvent('author.created', author.id));
      return then(tx, author);
    });
  }

  async update(actor: Actor, id: number, input: AuthorChanges): Promise<Author> {
    requireAccount(actor);
    authorize(actor, isSelfOrAdmin(actor, id), 'edit this author');
    if (input.email && !canManageAuthors(actor)) await this.#limitEmailChecks(id, input.email);
    return this.transactions.run(async (tx) => {
      const author = requireFound(await this.authors.lock(tx, id), 'such author', ['id']);
      const profile = await parseFields<Profile>(['input'], {
        name: () => keepOrParse(input.name, author.name, parseName),
        slug: () =>
          keepOrParse(input.slug, author.slug, (slug) =>
            this.#parseFreeSlug(tx, actor, slug, author),
          ),
        email: () =>
          keepOrParse(input.email, author.email, (text) => this.#parseFreeEmail(tx, text, author)),
        bio: () => keepOrParse(input.bio, author.bio, (bio) => unlessBlank(bio, parseBio)),
        website: () =>
          keepOrParse(input.website, author.website, (url) => unlessBlank(url, parseWebsite)),
        avatar: () => parseImage(input.avatar, author.avatar, this.media.finder(tx)),
        role: () =>
          keepOrParse(input.role, author.role, async (role) => {
            const newRole = parseRequired(role);
            authorize(actor, canManageAuthors(actor), 'change roles');
            await this.refuseIfLastAdmin(tx, author);
            return newRole;
          }),
        notifyOfReplies: () => parseNotice(actor, author, 'notifyOfReplies', input),
        notifyOfComments: () => parseNotice(actor, author, 'notifyOfComments', input),
      });
      if (!differs(author, profile)) return author;
      const edited = author.edit(profile, this.clock.now());
      const wasPublic = await this.#hasPublicProfile(tx, id);
      await this.authors.update(tx, author, edited);
      const isPublic = await this.#hasPublicProfile(tx, id);
      tx.record(authorUpdatedEvent({ author, isPublic: wasPublic }, { author: edited, isPublic }));
      return edited;
    });
  }

  /** TAKEN reveals that an address has an account. Admins are exempt: they see every address. */
  async #limitEmailChecks(id: number, email: string): Promise<void> {
    const [self] = await this.authors.byIds([id]);
    if (!hasEmail(self, email)) await this.rateLimits.count('emailChange', String(id));
  }

  async refuseIfLastAdmin(tx: Transaction, author: Author): Promise<void> {
    if (author.role === 'ADMIN' && !(await this.authors.hasOtherAdmin(tx, author.id))) {
      throw InputError.of('CONFLICT', [], 'This is the last admin. Make another one first.');
    }
  }

  async #hasPublicProfile(tx: Transaction, id: number): Promise<boolean> {
    return (await this.authors.visibleByIds(authorVisibility(ANONYMOUS), [id], tx)).length > 0;
  }

  async #parseFreeEmail(tx: Transaction, input: string | null, owner?: Author): Promise<Email> {
    const email = parseEmail(input);
    if (hasEmail(owner, email) || !(await this.authors.accountByEmail(email, tx))) return email;
    throw InputError.of('TAKEN', [], 'An account already has this e-mail address.');
  }

  async #parseFreeSlug(
    tx: Transaction,
    actor: Actor,
    input: string | null,
    owner: Author,
  ): Promise<Slug> {
    const slug = parseSlug(input);
    if (slug === owner.slug) return slug;
    if (await this.authors.hasSlug(tx, slug))
      throw InputError.of('TAKEN', [], 'Another author has this slug.');
    const formerOwners = canTakeFormerSlugs(actor)
      ? []
      : await this.authors.formerOwnersOf(tx, slug);
    if (formerOwners.every((id) => id === owner.id)) return slug;
    throw InputError.of('TAKEN', [], 'Another author had this slug.');
  }
}

function hasEmail(author: Author | undefined, email: string): boolean {
  return author?.email ? emailKey(author.email) === emailKey(email) : false;
}

/** Null keeps the setting, because that is what an admin reads for another author. */
function parseNotice(
  actor: Actor,
  author: Author,
  name: 'notifyOfReplies' | 'notifyOfComments',
  input: AuthorChanges,
): boolean {
  const wanted = input[name] ?? null;
  if (wanted === null) return author[name];
  authorize(actor, isSelf(actor, author.id), 'choose which mail another author gets');
  return wanted;
}

function parseBio(input: string): string {
  return parseText(input, { label: 'The bio', max: LIMITS.bio });
}
