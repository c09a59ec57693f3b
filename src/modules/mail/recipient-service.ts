import { OPERATOR } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { Email } from '../../domain/email.ts';
import type { Site } from '../../domain/site.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { authorEvent } from '../authors/author-events.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { Mail } from './mail.ts';
import type { OutboxService } from './outbox-service.ts';
import type { Address, RecipientRepository } from './recipient-repository.ts';
import {
  CONFIRM_PATH,
  isSigned,
  type Purpose,
  type Recipient,
  recipientIdOf,
  signToken,
  UNSUBSCRIBE_PATH,
} from './recipient.ts';

/** A link from a mail, whose token has been checked. */
interface SignedLink {
  readonly recipient: Recipient;
  readonly purpose: Purpose;
}

/**
 * Keeps who has agreed to get notices. Anyone can type anyone's address, so an address gets one mail
 * that asks it to confirm, and nothing more until it has.
 */
export class RecipientService {
  constructor(
    private readonly transactions: Transactions,
    private readonly recipients: RecipientRepository,
    private readonly posts: PostRepository,
    private readonly outbox: OutboxService,
    private readonly baseUrl: () => string,
    private readonly clock: Clock,
  ) {}

  /**
   * Queues the confirmation, unless one has been sent. If the last was never sent, it is queued
   * again.
   */
  async ask(tx: Transaction, address: Address): Promise<void> {
    const recipientId = await this.recipients.ask(tx, address, this.clock.now());
    if (recipientId !== null) await this.outbox.add(tx, [{ kind: 'confirmation', recipientId }]);
  }

  /** Asks the accounts that have turned on a notice, or have changed their address since. */
  async askAccounts(): Promise<void> {
    for (const address of await this.recipients.accountsToAsk()) {
      await this.transactions.run((tx) => this.ask(tx, address));
    }
  }

  /** The mail holds nothing that the sender of the request wrote. */
  async composeConfirmation(site: Site, recipientId: number): Promise<Mail | null> {
    const recipient = await this.recipients.byId(recipientId);
    if (!recipient?.askedAt || recipient.confirmedAt || recipient.isMailed) return null;
    // With open sign-up, anyone could otherwise make one account after another with the address.
    if (
      recipient.authorId !== null &&
      (await this.recipients.hasUnansweredAccountRequest(recipient.email))
    ) {
      return null;
    }
    const { title } = site.settings;
    const request =
      recipient.authorId === null
        ? `Someone left a comment on ${title} with this address, and asked to hear of replies.`
        : `An account at ${title} has this address, and asked for mail about comments.`;
    return {
      to: recipient.email,
      subject: `Confirm your address for ${title}`,
      heading: 'Confirm your address',
      blocks: [
        { kind: 'paragraph', text: `${request} If that was you, please confirm.` },
        { kind: 'button', link: { label: 'Confirm', url: this.linkFor(recipient, 'confirm') } },
      ],
      footer: 'If it was not you, ignore this mail, and you will get no notices.',
      onAttempt: async (isAccepted) => {
        if (isAccepted) await this.recipients.markMailed(recipientId);
      },
    };
  }

  linkFor(recipient: Recipient, purpose: Purpose): string {
    const path = purpose === 'confirm' ? CONFIRM_PATH : UNSUBSCRIBE_PATH;
    return `${this.baseUrl()}${path}?token=${signToken(recipient, purpose)}`;
  }

  /** Null unless the token was signed for one of the purposes. */
  async readLink(token: string, purposes: readonly Purpose[]): Promise<SignedLink | null> {
    const recipient = await this.recipients.byId(recipientIdOf(token));
    const purpose = recipient && purposes.find((each) => isSigned(token, recipient, each));
    return recipient && purpose ? { recipient, purpose } : null;
  }

  /** Does what the link is for. Doing it again changes nothing. */
  useLink({ recipient: { id, authorId, email }, purpose }: SignedLink): Promise<void> {
    return this.transactions.run(async (tx) => {
      if (purpose === 'confirm') return this.recipients.confirm(tx, id, this.clock.now());
      if (authorId === null) return this.#unsubscribeGuest(tx, email);
      await this.recipients.unsubscribeAccount(tx, authorId, email, purpose);
      tx.record(authorEvent('author.updated', authorId));
    });
  }

  async #unsubscribeGuest(tx: Transaction, email: Email): Promise<void> {
    const asking = await this.recipients.commentsWantingReplies(tx, email);
    const postIds = asking.map(({ postId }) => postId);
    const commentIds = asking.map(({ id }) => id);
    // Posts are locked first, as moderation locks them, so that the two cannot deadlock.
    await this.posts.lockMany(tx, postVisibility(OPERATOR), postIds, 'wait');
    await this.recipients.unsubscribeGuest(tx, email, commentIds);
  }
}
