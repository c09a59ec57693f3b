import { type Email, emailKey } from '../../domain/email.ts';
import {
  and,
  eq,
  isNotNull,
  isNull,
  not,
  notExists,
  or,
  type SQL,
  sql,
} from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { makeToken } from '../auth/token.ts';
import { authors } from '../authors/author-tables.ts';
import { commentsOfGuest } from '../comments/comment-rows.ts';
import { comments } from '../comments/comment-tables.ts';
import { mailRecipients } from './mail-tables.ts';
import type { Recipient, Topic } from './recipient.ts';

export type Address = Pick<Recipient, 'authorId' | 'email'>;

export interface ConfirmedGuest {
  readonly email: Email;
  readonly confirmedAt: Date;
}

const { id, authorId, askedAt, confirmedAt, isMailed } = mailRecipients;

const wantsReplies = sql`${comments.notifyOfReplies}`;

const hasEmail = (email: string) => eq(mailRecipients.emailKey, emailKey(email));
const isGuest = (email: string) => and(isNull(authorId), hasEmail(email));
const isAccount = (ofAuthor: number, email: string) => and(eq(authorId, ofAuthor), hasEmail(email));
const matches = (address: Address) =>
  address.authorId === null ? isGuest(address.email) : isAccount(address.authorId, address.email);

function toRow({ authorId, email }: Address, now: Date) {
  return { authorId, email, emailKey: emailKey(email), secret: makeToken(), askedAt: now };
}

export class RecipientRepository {
  constructor(private readonly runner: SqlRunner) {}

  byId(recipientId: number, runner = this.runner): Promise<Recipient | null> {
    return find(runner, eq(id, recipientId));
  }

  /** Null unless the address has confirmed, for that account or as a guest. */
  confirmed(address: Address): Promise<Recipient | null> {
    return find(this.runner, and(matches(address), isNotNull(confirmedAt)));
  }

  async confirmedGuests(runner: SqlRunner): Promise<ConfirmedGuest[]> {
    const rows = await runner.run(
      query.select().from(mailRecipients).where(isNull(authorId)).orderBy(id),
    );
    return rows.flatMap(({ email, confirmedAt }) => (confirmedAt ? { email, confirmedAt } : []));
  }

  /** Whether the address was sent a confirmation for any account, and has not confirmed. */
  async hasUnansweredAccountRequest(email: Email): Promise<boolean> {
    const isUnanswered = and(isNotNull(authorId), hasEmail(email), isMailed, isNull(confirmedAt));
    return (await find(this.runner, isUnanswered)) !== null;
  }

  /** The accounts that want notices at an address that has not been asked yet. */
  async accountsToAsk(): Promise<Address[]> {
    const isKnown = and(eq(authorId, authors.id), eq(mailRecipients.emailKey, authors.emailKey));
    const rows = await this.runner.run(
      query
        .select({ id: authors.id, email: authors.email })
        .from(authors)
        .where(
          and(
            or(authors.notifyOfReplies, authors.notifyOfComments),
            notExists(query.select({ id }).from(mailRecipients).where(isKnown)),
          ),
        ),
    );
    return rows.flatMap((row) => (row.email ? { authorId: row.id, email: row.email } : []));
  }

  /** Marks the address as asked, and returns its id. Null if it has had its mail, or has confirmed. */
  async ask(tx: Transaction, address: Address, now: Date): Promise<number | null> {
    const insert = query.insert(mailRecipients).values(toRow(address, now)).onConflictDoNothing();
    const askAgain = query
      .update(mailRecipients)
      .set({ askedAt: sql`coalesce(${askedAt}, ${now})` })
      .where(and(matches(address), not(isMailed), isNull(confirmedAt)));
    const row =
      (await tx.first(insert.returning({ id }))) ?? (await tx.first(askAgain.returning({ id })));
    return row?.id ?? null;
  }

  /** Changes nothing if the guest has unsubscribed meanwhile. */
  async markMailed(recipientId: number): Promise<void> {
    const isWanted = and(eq(id, recipientId), isNotNull(askedAt));
    await this.runner.run(query.update(mailRecipients).set({ isMailed: true }).where(isWanted));
  }

  async confirm(tx: Transaction, recipientId: number, now: Date): Promise<void> {
    await setConfirmed(tx, eq(id, recipientId), now);
  }

  /**
   * Confirms an account's address without a mail, after a link that was mailed to it has been used.
   */
  async confirmAccount(tx: Transaction, ofAuthor: number, email: Email, now: Date): Promise<void> {
    await this.ask(tx, { authorId: ofAuthor, email }, now);
    await setConfirmed(tx, isAccount(ofAuthor, email), now);
  }

  /**
   * Adds guests who confirmed on another server. An address that this server knows stays as it is.
   * One whose comments ask for no notice is left out, so that an import does not undo `eraseGuest`.
   */
  async insertConfirmed(tx: Transaction, guests: readonly ConfirmedGuest[]): Promise<void> {
    if (guests.length === 0) return;
    const asking = await tx.run(
      query.selectDistinct({ guestEmail: comments.guestEmail }).from(comments).where(wantsReplies),
    );
    const keys = new Set(asking.map(({ guestEmail }) => emailKey(guestEmail ?? '')));
    for (const { email, confirmedAt } of guests.filter((it) => keys.has(emailKey(it.email)))) {
      const row = { ...toRow({ authorId: null, email }, confirmedAt), confirmedAt };
      await tx.run(query.insert(mailRecipients).values(row).onConflictDoNothing());
    }
  }

  /** The comments on which the guest asked to hear of replies. */
  commentsWantingReplies(tx: Transaction, email: Email): Promise<{ id: number; postId: number }[]> {
    return commentsOfGuest(tx, email, wantsReplies);
  }

  /** Withdraws the consent, and what the comments asked for. Their posts must be locked. */
  async unsubscribeGuest(
    tx: Transaction,
    email: Email,
    commentIds: readonly number[],
  ): Promise<void> {
    const isTheirs = isAnyOf(comments.id, commentIds);
    await tx.run(query.update(comments).set({ notifyOfReplies: false }).where(isTheirs));
    const withdrawn = { askedAt: null, confirmedAt: null, isMailed: false };
    await tx.run(query.update(mailRecipients).set(withdrawn).where(isGuest(email)));
  }

  /** Changes nothing if the account has another address by now. */
  async unsubscribeAccount(
    tx: Transaction,
    ofAuthor: number,
    email: Email,
    topic: Topic,
  ): Promise<void> {
    const off = topic === 'replies' ? { notifyOfReplies: false } : { notifyOfComments: false };
    const isWanted = and(eq(authors.id, ofAuthor), eq(authors.emailKey, emailKey(email)));
    await tx.run(query.update(authors).set(off).where(isWanted));
  }

  async deleteGuest(tx: Transaction, email: string): Promise<void> {
    await tx.run(query.delete(mailRecipients).where(isGuest(email)));
  }
}

function find(runner: SqlRunner, where: SQL | undefined): Promise<Recipient | null> {
  return runner.first(query.select().from(mailRecipients).where(where));
}

async function setConfirmed(tx: Transaction, where: SQL | undefined, now: Date): Promise<void> {
  const isWaiting = and(where, isNotNull(askedAt), isNull(confirmedAt));
  await tx.run(query.update(mailRecipients).set({ confirmedAt: now }).where(isWaiting));
}
