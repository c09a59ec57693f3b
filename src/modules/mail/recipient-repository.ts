import { and, eq, isNotNull, isNull, notExists, or, type SQL, sql } from 'drizzle-orm';
import { type Email, emailKey } from '../../domain/email.ts';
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

const { id, authorId, askedAt, confirmedAt } = mailRecipients;

const isGuest = (email: string) =>
  and(isNull(authorId), eq(mailRecipients.emailKey, emailKey(email)));
const isAccount = (ofAuthor: number, email: string) =>
  and(eq(authorId, ofAuthor), eq(mailRecipients.emailKey, emailKey(email)));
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

  allConfirmed(runner: SqlRunner): Promise<Recipient[]> {
    return runner.run(
      query.select().from(mailRecipients).where(isNotNull(confirmedAt)).orderBy(id),
    );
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

  /** Marks the address as asked, and returns its id. Null if it has been asked already. */
  async ask(tx: Transaction, address: Address, now: Date): Promise<number | null> {
    const insert = query.insert(mailRecipients).values(toRow(address, now)).onConflictDoNothing();
    const askAgain = query.update(mailRecipients).set({ askedAt: now });
    const row =
      (await tx.first(insert.returning({ id }))) ??
      (await tx.first(askAgain.where(and(matches(address), isNull(askedAt))).returning({ id })));
    return row?.id ?? null;
  }

  async confirm(tx: Transaction, recipientId: number, now: Date): Promise<void> {
    await setConfirmed(tx, eq(id, recipientId), now);
  }

  /** For an address that has shown in another way that it is the account's. */
  async prove(tx: Transaction, ofAuthor: number, email: Email, now: Date): Promise<void> {
    await this.ask(tx, { authorId: ofAuthor, email }, now);
    await setConfirmed(tx, isAccount(ofAuthor, email), now);
  }

  /** Adds addresses that confirmed on another server. One that this server knows stays as it is. */
  async insertConfirmed(
    tx: Transaction,
    all: readonly (Address & { confirmedAt: Date })[],
  ): Promise<void> {
    for (const { confirmedAt, ...address } of all) {
      const row = { ...toRow(address, confirmedAt), confirmedAt };
      await tx.run(query.insert(mailRecipients).values(row).onConflictDoNothing());
    }
  }

  /** Withdraws the consent, and what each of the guest's comments asked for. */
  async unsubscribeGuest(tx: Transaction, email: Email): Promise<void> {
    const withdrawn = { askedAt: null, confirmedAt: null };
    await tx.run(query.update(mailRecipients).set(withdrawn).where(isGuest(email)));
    const theirs = await commentsOfGuest(tx, email, sql`${comments.notifyOfReplies}`);
    const isTheirs = isAnyOf(
      comments.id,
      theirs.map((comment) => comment.id),
    );
    await tx.run(query.update(comments).set({ notifyOfReplies: false }).where(isTheirs));
  }

  async unsubscribeAccount(tx: Transaction, ofAuthor: number, topic: Topic): Promise<void> {
    const off = topic === 'replies' ? { notifyOfReplies: false } : { notifyOfComments: false };
    await tx.run(query.update(authors).set(off).where(eq(authors.id, ofAuthor)));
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
