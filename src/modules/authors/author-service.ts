import {
  type Actor,
  ANONYMOUS,
  authorize,
  requireAccount,
  type SignedIn,
} from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { type Email, emailKey, parseEmail } from '../../domain/email.ts';
import type { Role } from '../../domain/enums.ts';
import { InputError, RequestError } from '../../domain/errors.ts';
import {
  differs,
  keepOrParse,
  parseAhead,
  parseFields,
  parseRequired,
} from '../../domain/fields.ts';
import { type ImageInput, parseImage } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { List } from '../../domain/paging.ts';
import { parsePassword } from '../../domain/password.ts';
import { makeSlug, parseSlug, type Slug } from '../../domain/slug.ts';
import { parseName, parseText, unlessBlank } from '../../domain/text.ts';
import { parseWebUrl } from '../../domain/web-url.ts';
import type { Store, Transaction } from '../../platform/events/transactions.ts';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import { commentEvents } from '../comments/comment-events.ts';
import { postEvent } from '../posts/post-events.ts';
import { authorUpdatedEvent } from './author-events.ts';
import { authorVisibility, canManageAuthors, isSelfOrAdmin } from './author-policy.ts';
import { Author, type Profile, type Ranking } from './author.ts';

export interface NewAuthor {
  readonly name: string;
  readonly email: string;
  readonly role: Role;
  readonly password?: string | null;
}

export interface AuthorChanges {
  readonly name?: string | null;
  readonly slug?: string | null;
  readonly email?: string | null;
  readonly bio?: string | null;
  readonly website?: string | null;
  readonly avatar?: ImageInput | null;
  readonly role?: Role | null;
}

export interface AuthorFilter {
  readonly ranking?: Ranking | null;
  readonly role?: readonly Role[] | null;
}

const STAFF: readonly Role[] = ['WRITER', 'EDITOR', 'ADMIN'];

export class AuthorService {
  constructor(
    private readonly store: Store,
    private readonly rateLimits: RateLimitService,
    private readonly clock: Clock,
  ) {}

  list(actor: Actor, filter: AuthorFilter | null | undefined): List<Author> {
    if (filter?.role) authorize(actor, canManageAuthors(actor), 'filter authors by role');
    return this.store.authors.list([...new Set(filter?.role ?? STAFF)], filter?.ranking ?? null);
  }

  async create(actor: Actor, input: NewAuthor): Promise<Author> {
    requireAccount(actor);
    authorize(actor, canManageAuthors(actor), 'create authors');
    return this.register(input, (_tx, author) => Promise.resolve(author));
  }

  /** Makes an author, and runs `then` in the same transaction. The caller has authorized it. */
  async register<T>(
    input: NewAuthor,
    then: (tx: Transaction, author: Author) => Promise<T>,
  ): Promise<T> {
    const hashed = await parseAhead(async () =>
      typeof input.password === 'string' ? parsePassword(input.password) : null,
    );
    return this.store.transaction(async (tx) => {
      const { name, email, password } = await parseFields(['input'], {
        name: () => parseName(input.name),
        email: () => parseFreeEmail(tx, input.email, null),
        password: hashed,
      });
      const now = this.clock.now();
      const author = new Author({
        id: await tx.authors.nextId(),
        createdAt: now,
        updatedAt: now,
        slug: await tx.authors.freeSlug(makeSlug(name, 'author')),
        name,
        email,
        role: input.role,
        bio: null,
        website: null,
        avatar: null,
      });
      await tx.authors.insert(author, password);
      tx.record({ type: 'author.created', authorId: author.id });
      return then(tx, author);
    });
  }

  async update(actor: Actor, id: number, input: AuthorChanges): Promise<Author> {
    requireAccount(actor);
    authorize(actor, isSelfOrAdmin(actor, id), 'edit this author');
    await this.#limitEmailChecks(actor, input.email);
    return this.store.transaction(async (tx) => {
      const author = await lockAuthor(tx, id);
      const profile = await parseFields<Profile>(['input'], {
        name: () => keepOrParse(input.name, author.name, parseName),
        slug: () => keepOrParse(input.slug, author.slug, (slug) => parseFreeSlug(tx, slug, author)),
        email: () =>
          keepOrParse(input.email, author.email, (email) => parseFreeEmail(tx, email, author)),
        bio: () => keepOrParse(input.bio, author.bio, (bio) => unlessBlank(bio, parseBio)),
        website: () =>
          keepOrParse(input.website, author.website, (url) => unlessBlank(url, parseWebUrl)),
        avatar: () => keepOrParse(input.avatar, author.avatar, parseImage),
        role: () =>
          keepOrParse(input.role, author.role, async (role) => {
            const newRole = parseRequired(role);
            authorize(actor, canManageAuthors(actor), 'change roles');
            await refuseIfLastAdmin(tx, author);
            return newRole;
          }),
      });
      if (!differs(author, profile)) return author;
      const edited = author.edit(profile, this.clock.now());
      const wasPublic = await hasPublicProfile(tx, id);
      await tx.authors.update(edited);
      const isPublic = await hasPublicProfile(tx, id);
      tx.record(authorUpdatedEvent({ author, isPublic: wasPublic }, { author: edited, isPublic }));
      return edited;
    });
  }

  /** Their posts go to the heir, and their comments are deleted. */
  async delete(actor: Actor, id: number, heirId: number | null): Promise<void> {
    requireAccount(actor);
    authorize(actor, canManageAuthors(actor), 'delete authors');
    await this.store.transaction(async (tx) => {
      const author = await lockAuthor(tx, id, { toDelete: true });
      const posts = await tx.posts.lockInvolving(id);
      const written = posts.filter((post) => post.authorId === id);
      await parseFields([], {
        id: () => refuseIfLastAdmin(tx, author),
        transferPostsTo: () => checkHeir(tx, author, heirId, written.length),
      });

      const postsById = new Map(posts.map((post) => [post.id, post]));
      for (const comment of await tx.comments.eraseAllBy(id, this.clock.now())) {
        const post = postsById.get(comment.postId);
        if (post) tx.record(...commentEvents(post, comment.id, comment.statusBefore, 'DELETED'));
      }
      if (heirId !== null) await tx.posts.transferAll(id, heirId);
      for (const post of written) tx.record(postEvent(post, post));
      await tx.authors.delete(id);
      tx.record({ type: 'author.deleted', authorId: id });
    });
  }

  /** TAKEN tells that an address has an account. An admin can list every address anyway. */
  async #limitEmailChecks(actor: SignedIn, email: string | null | undefined): Promise<void> {
    if (!email || canManageAuthors(actor)) return;
    const [self] = await this.store.authors.byIds([actor.id]);
    if (self?.email && emailKey(self.email) === emailKey(email)) return;
    await this.rateLimits.count('emailChange', String(actor.id));
  }
}

/**
 * For a write that stores who made it: their account may have been deleted since their token was
 * checked. Refuses if so, and otherwise keeps it until the transaction ends.
 */
export async function lockAccount(tx: Transaction, id: number): Promise<void> {
  const kept = await tx.authors.keep([id], 'wait');
  if (kept.length === 0)
    throw new RequestError('UNAUTHENTICATED', 'This account has been deleted.');
}

async function hasPublicProfile(tx: Transaction, id: number): Promise<boolean> {
  return (await tx.authors.visibleByIds(authorVisibility(ANONYMOUS), [id])).length > 0;
}

function parseBio(input: string): string {
  return parseText(input, { label: 'The bio', max: LIMITS.bio });
}

async function lockAuthor(
  tx: Transaction,
  id: number,
  purpose?: { toDelete: boolean },
): Promise<Author> {
  const author = await tx.authors.lock(id, purpose);
  if (!author) throw InputError.notFound('such author', ['id']);
  return author;
}

async function parseFreeEmail(
  tx: Transaction,
  input: string | null,
  owner: Author | null,
): Promise<Email> {
  const email = parseEmail(input);
  if (owner?.email && emailKey(owner.email) === emailKey(email)) return email;
  if (await tx.authors.accountByEmail(email)) {
    throw InputError.of('TAKEN', [], 'An account already has this e-mail address.');
  }
  return email;
}

async function parseFreeSlug(tx: Transaction, input: string | null, owner: Author): Promise<Slug> {
  const slug = parseSlug(input);
  if (slug !== owner.slug && (await tx.authors.hasSlug(slug))) {
    throw InputError.of('TAKEN', [], 'Another author has this slug.');
  }
  return slug;
}

async function refuseIfLastAdmin(tx: Transaction, author: Author): Promise<void> {
  if (author.role === 'ADMIN' && !(await tx.authors.hasOtherAdmin(author.id))) {
    throw InputError.of('CONFLICT', [], 'This is the last admin. Make another one first.');
  }
}

async function checkHeir(
  tx: Transaction,
  author: Author,
  heirId: number | null,
  postCount: number,
): Promise<void> {
  if (heirId === null) {
    if (postCount === 0) return;
    throw InputError.of('CONFLICT', [], 'This author has posts. Name an author to take them over.');
  }
  if (heirId === author.id) throw InputError.invalid('An author cannot be their own heir.');
  if (!(await tx.authors.accountById(heirId))) throw InputError.notFound('such author');
}
