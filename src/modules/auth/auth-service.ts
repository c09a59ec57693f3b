import {
  type Actor,
  ANONYMOUS,
  refuseReadOnly,
  requireAccount,
  type SignedIn,
} from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { isEmail } from '../../domain/email.ts';
import { InputError, RequestError, requireFound } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parsePassword, type PasswordHash, verifyPassword } from '../../domain/password.ts';
import { parseName } from '../../domain/text.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { authorEvent } from '../authors/author-events.ts';
import type { Account, AuthorRepository } from '../authors/author-repository.ts';
import type { AuthorService } from '../authors/author-service.ts';
import type { Author } from '../authors/author.ts';
import type { SiteService } from '../site/site-service.ts';
import type { ApiTokenOptions, CredentialRepository } from './credential-repository.ts';
import type { LinkRepository } from './link-repository.ts';
import type { RateLimitService } from './rate-limit-service.ts';
import { type ExpiringToken, makeSessionToken, type NewApiToken } from './token.ts';

export interface NewSession extends ExpiringToken {
  readonly author: Author;
  /** The actor that `token` authenticates as. */
  readonly actor: SignedIn;
}

interface SignIn {
  readonly email: string;
  readonly password: string;
}

export class AuthService {
  constructor(
    private readonly transactions: Transactions,
    private readonly credentials: CredentialRepository,
    private readonly links: LinkRepository,
    private readonly authors: AuthorRepository,
    private readonly authorService: AuthorService,
    private readonly rateLimits: RateLimitService,
    private readonly site: SiteService,
    private readonly clock: Clock,
  ) {}

  /** Takes the `Authorization` header. A bad token throws, and is never treated as anonymous. */
  async authenticate(authorization: string | undefined): Promise<Actor> {
    if (!authorization) return ANONYMOUS;
    const token = /^Bearer +(\S+) *$/i.exec(authorization)?.[1];
    if (!token) throw new RequestError('UNAUTHENTICATED', 'Send credentials as "Bearer TOKEN".');
    const actor = await this.credentials.actorOf(token, this.clock.now());
    if (actor) return actor;
    throw new RequestError('UNAUTHENTICATED', 'The token is unknown, expired or revoked.');
  }

  async signUp(actor: Actor, ip: string, input: SignIn & { name: string }): Promise<NewSession> {
    refuseReadOnly(actor);
    if (!(await this.site.get()).settings.signUpOpen)
      throw new RequestError('FORBIDDEN', 'This blog is not open for sign-ups.');
    await this.rateLimits.count('signUp', ip);
    const member = { ...input, role: 'MEMBER' } as const;
    return this.authorService.register(member, (tx, author) => this.startSession(tx, author));
  }

  async signIn(actor: Actor, ip: string, { email, password }: SignIn): Promise<NewSession> {
    refuseReadOnly(actor);
    const message = 'The e-mail address or the password is wrong.';
    const wrong = InputError.of('WRONG_CREDENTIALS', ['input'], message);
    const account = await this.#accountByEmail(email);
    const isRight = await this.#checkPassword(ip, email, account, password);
    if (!account || !isRight) throw wrong;
    return this.transactions.run(async (tx) => {
      if (!(await this.#lockIfSamePassword(tx, account))) throw wrong;
      return this.startSession(tx, account.author);
    });
  }

  async signOut(actor: Actor): Promise<void> {
    requireAccount(actor);
    const { sessionId } = actor;
    if (sessionId === null) {
      throw InputError.of('INVALID', null, 'An API token has no session. Use revokeApiToken.');
    }
    await this.transactions.run(async (tx) => {
      await this.credentials.deleteSession(tx, sessionId);
      tx.record(authorEvent('credentials.revoked', actor.id));
    });
  }

  async changePassword(
    actor: Actor,
    ip: string,
    input: { currentPassword: string; newPassword: string },
  ): Promise<NewSession> {
    requireAccount(actor);
    const wrong = (field: string[]) =>
      InputError.of('WRONG_CREDENTIALS', field, 'The current password is wrong.');
    const { currentPassword: account, newPassword } = await parseFields(['input'], {
      currentPassword: async () => {
        const found = await this.authors.accountById(actor.id);
        const email = found?.author.email ?? '';
        const isRight = await this.#checkPassword(ip, email, found, input.currentPassword);
        if (!found || !isRight) throw wrong([]);
        return found;
      },
      newPassword: () => parsePassword(input.newPassword),
    });
    return this.transactions.run(async (tx) => {
      if (!(await this.#lockIfSamePassword(tx, account))) throw wrong(['input', 'currentPassword']);
      await this.replacePassword(tx, actor.id, newPassword);
      return this.startSession(tx, account.author);
    });
  }

  async createApiToken(actor: Actor, input: ApiTokenOptions): Promise<NewApiToken> {
    requireAccount(actor);
    const { name } = await parseFields(['input'], { name: () => parseName(input.name) });
    return this.transactions.run(async (tx) => {
      await this.authors.lock(tx, actor.id);
      await this.authors.lockAccount(tx, actor.id);
      if ((await this.credentials.apiTokensOf(actor.id, tx)).length >= LIMITS.apiTokensPerAuthor) {
        const message = `An author can have ${LIMITS.apiTokensPerAuthor} API tokens. Revoke one first.`;
        throw InputError.of('CONFLICT', null, message);
      }
      return this.credentials.createApiToken(tx, actor.id, { name, readOnly: input.readOnly });
    });
  }

  async revokeApiToken(actor: Actor, id: number): Promise<void> {
    requireAccount(actor);
    await this.transactions.run(async (tx) => {
      if (!(await this.credentials.deleteApiToken(tx, actor.id, id))) {
        throw InputError.notFound('such API token', ['id']);
      }
      tx.record(authorEvent('credentials.revoked', actor.id));
    });
  }

  /** Returns an author's actor without checking a password. Only for the command line. */
  async impersonate(email: string): Promise<SignedIn> {
    const account = await this.#accountByEmail(email);
    const { id, role } = requireFound(account, 'author with this e-mail address').author;
    return { id, role, readOnly: false, sessionId: null };
  }

  /** Also ends the author's sessions. Only for the command line. */
  async setPassword(authorId: number, password: string): Promise<void> {
    const hashed = await parsePassword(password);
    await this.transactions.run((tx) => this.replacePassword(tx, authorId, hashed));
  }

  /** Also ends the author's sessions and password links. The caller must authorize. */
  async replacePassword(tx: Transaction, authorId: number, hashed: PasswordHash): Promise<void> {
    await this.authors.setPassword(tx, authorId, hashed);
    await this.credentials.deleteSessionsOf(tx, authorId);
    await this.links.deletePasswordLinksOf(tx, authorId);
    tx.record(authorEvent('credentials.revoked', authorId));
  }

  /** The caller must have checked who is asking. */
  async startSession(tx: Transaction, author: Author): Promise<NewSession> {
    const secret = makeSessionToken(this.clock.now());
    const sessionId = await this.credentials.insertSession(tx, author.id, secret);
    const actor = { id: author.id, role: author.role, readOnly: false, sessionId };
    return { ...secret, author, actor };
  }

  async #accountByEmail(email: string): Promise<Account | null> {
    return isEmail(email.trim()) ? this.authors.accountByEmail(email) : null;
  }

  #checkPassword(ip: string, email: string, account: Account | null, password: string) {
    const hash = account?.passwordHash ?? null;
    return this.rateLimits.limitSignIn(ip, email, () => verifyPassword(hash, password));
  }

  /** Returns false if the password changed during the slow check, so that no session starts. */
  async #lockIfSamePassword(tx: Transaction, { author, passwordHash }: Account): Promise<boolean> {
    await this.authors.lock(tx, author.id);
    return (await this.authors.accountById(author.id, tx))?.passwordHash === passwordHash;
  }
}
