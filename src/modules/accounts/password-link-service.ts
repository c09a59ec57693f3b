import { LRUCache } from 'lru-cache';
import { type Actor, authorize, refuseReadOnly, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { NO_ID } from '../../domain/entity.ts';
import { emailKey, parseEmail } from '../../domain/email.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { parseArgument, parseFields } from '../../domain/fields.ts';
import { parsePassword } from '../../domain/password.ts';
import type { Site } from '../../domain/site.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { AuthService, NewSession } from '../auth/auth-service.ts';
import type { LinkRepository, PasswordLink } from '../auth/link-repository.ts';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import { makeInvitationToken, makeResetToken, makeToken } from '../auth/token.ts';
import { canManageAuthors } from '../authors/author-policy.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { Mail } from '../mail/mail.ts';
import type { OutboxService } from '../mail/outbox-service.ts';
import type { RecipientRepository } from '../mail/recipient-repository.ts';
import { invitationMail, resetMail } from './account-mails.ts';
import { PASSWORD_PATH } from './link-paths.ts';

interface Parts {
  readonly transactions: Transactions;
  readonly authors: AuthorRepository;
  readonly links: LinkRepository;
  readonly recipients: RecipientRepository;
  readonly auth: AuthService;
  readonly rateLimits: RateLimitService;
  readonly outbox: OutboxService;
  /** `PUBLIC_URL`, or else the address that the server listens on. */
  readonly baseUrl: () => string;
  readonly clock: Clock;
}

const NO_MAIL = 'This server sends no mail, since it has no SMTP_URL.';

/** Invitations and password resets. Both are a link that sets the account's password, once. */
export class PasswordLinkService {
  /**
   * Tokens by link id. A job must not store a token, so only this process can mail the link that it
   * returned.
   */
  readonly #tokensToMail = new LRUCache<number, string>({ max: 1_000 });

  constructor(private readonly parts: Parts) {}

  async create(
    actor: Actor,
    authorId: number,
    { send }: { send: boolean },
  ): Promise<{ link: string; expiresAt: Date }> {
    requireAccount(actor);
    authorize(actor, canManageAuthors(actor), 'create password links');
    const { transactions, authors, links, outbox, clock } = this.parts;
    const secret = makeInvitationToken(clock.now());
    await transactions.run(async (tx) => {
      const { email } = requireFound(await authors.lock(tx, authorId), 'such author', ['authorId']);
      if (send && !outbox.isEnabled) throw InputError.of('INVALID', ['send'], NO_MAIL);
      if (send && !email)
        throw InputError.of('INVALID', ['send'], 'This author has no e-mail address.');
      const makerId = actor.id === NO_ID ? null : actor.id;
      const linkId = await links.insertPasswordLink(tx, secret, {
        authorId,
        makerId,
        sentTo: null,
      });
      if (!send) return;
      this.#tokensToMail.set(linkId, secret.token);
      await outbox.add(tx, [{ kind: 'invitation', linkId }]);
    });
    return { link: this.#urlOf(secret.token), expiresAt: secret.expiresAt };
  }

  /**
   * Does not reveal whether the address has an account, which is looked up only when the mail is
   * due.
   */
  async requestReset(actor: Actor, ip: string, input: string): Promise<void> {
    refuseReadOnly(actor);
    const { transactions, rateLimits, outbox } = this.parts;
    const email = await parseArgument('email', () => parseEmail(input));
    if (!outbox.isEnabled) {
      throw InputError.of('INVALID', null, `${NO_MAIL} Ask an admin for a password link.`);
    }
    await rateLimits.count('anyReset', ip);
    await rateLimits.count('reset', emailKey(email));
    await transactions.run((tx) => outbox.add(tx, [{ kind: 'reset', email }]));
  }

  async setPassword(actor: Actor, input: { token: string; password: string }): Promise<NewSession> {
    refuseReadOnly(actor);
    const { transactions, authors, recipients, auth, clock } = this.parts;
    // Checked first, so that no one without a link can have a password hashed.
    const { authorId } = await this.#requireLink(input.token);
    const { password } = await parseFields(['input'], {
      password: () => parsePassword(input.password),
    });
    return transactions.run(async (tx) => {
      const locked = await authors.lock(tx, authorId);
      const { sentTo } = await this.#requireLink(input.token, tx);
      const author = requireFound(locked, 'such author');
      await auth.replacePassword(tx, authorId, password);
      if (sentTo && author.email)
        await recipients.confirmAccount(tx, authorId, author.email, clock.now());
      return auth.startSession(tx, author);
    });
  }

  /** The link is made when the mail is sent, so that it does not expire during a mail outage. */
  composeReset(site: Site, typedEmail: string): Promise<Mail | null> {
    const { transactions, authors, links, clock } = this.parts;
    return transactions.run(async (tx) => {
      const author = (await authors.accountByEmail(typedEmail, tx))?.author;
      if (!author?.email) return null;
      const secret = makeResetToken(clock.now());
      const link = { authorId: author.id, makerId: null, sentTo: emailKey(author.email) };
      await links.insertPasswordLink(tx, secret, link);
      return { to: author.email, ...resetMail(site, this.#urlOf(secret.token)) };
    });
  }

  /** Null if the link has been used or has ended. */
  composeInvitation(site: Site, linkId: number): Promise<Mail | null> {
    const { transactions, authors, links, clock } = this.parts;
    return transactions.run(async (tx) => {
      const link = await links.passwordLinkById(tx, linkId, clock.now());
      const to = link && (await authors.accountById(link.authorId, tx))?.author.email;
      if (!link || !to) return null;
      const token = this.#tokensToMail.get(linkId);
      const mailed = token ? { id: linkId, token } : await this.#copyLink(tx, link);
      await links.setSentTo(tx, mailed.id, emailKey(to));
      // The admin may pass the link on by hand, so it confirms the address only if the mail was sent.
      const onAttempt = async (isAccepted: boolean) => {
        if (!isAccepted) await transactions.run((later) => links.setSentTo(later, mailed.id, null));
      };
      return { to, onAttempt, ...invitationMail(site, this.#urlOf(mailed.token), link.expiresAt) };
    });
  }

  /**
   * For when the first link's token is not in this process's memory. Using either link ends both.
   */
  async #copyLink(tx: Transaction, link: PasswordLink): Promise<{ id: number; token: string }> {
    const secret = { token: makeToken(), expiresAt: link.expiresAt };
    return { id: await this.parts.links.insertPasswordLink(tx, secret, link), token: secret.token };
  }

  async #requireLink(token: string, tx?: Transaction): Promise<PasswordLink> {
    const link = await this.parts.links.passwordLinkByToken(token, this.parts.clock.now(), tx);
    if (link) return link;
    const message = 'This link is unknown, has been used or has expired. Ask for a new one.';
    throw InputError.of('INVALID', ['input', 'token'], message);
  }

  #urlOf(token: string): string {
    return `${this.parts.baseUrl()}${PASSWORD_PATH}#${token}`;
  }
}
