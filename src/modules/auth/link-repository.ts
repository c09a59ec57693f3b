import { columnsExcept } from '../../platform/db/columns.ts';
import { and, eq, gt, isNull, lte, or, type SQL, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { authors } from '../authors/author-tables.ts';
import { passwordLinks, setupLinks } from './auth-tables.ts';
import { type ExpiringToken, hashToken } from './token.ts';

export type PasswordLink = Omit<typeof passwordLinks.$inferSelect, 'tokenHash'>;

const { authorId, makerId, sentTo } = passwordLinks;

/** A link ends early if its maker is no longer an admin, or the account has another address now. */
const worksAt = (now: Date) =>
  and(
    gt(passwordLinks.expiresAt, now),
    or(
      isNull(makerId),
      sql`(select role from ${authors} where ${authors.id} = ${makerId}) = 'ADMIN'`,
    ),
    or(
      isNull(sentTo),
      sql`(select email_key from ${authors} where ${authors.id} = ${authorId}) = ${sentTo}`,
    ),
  );

/** Stores the links that set a password or make the first admin, each by the hash of its token. */
export class LinkRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Returns the link's id. */
  async insertPasswordLink(
    tx: Transaction,
    { token, expiresAt }: ExpiringToken,
    link: Pick<PasswordLink, 'authorId' | 'makerId' | 'sentTo'>,
  ): Promise<number> {
    const { authorId, makerId, sentTo } = link;
    const row = { tokenHash: hashToken(token), expiresAt, authorId, makerId, sentTo };
    return (await tx.one(query.insert(passwordLinks).values(row).returning())).id;
  }

  /** Finds only a link that still works. */
  passwordLinkByToken(
    token: string,
    now: Date,
    runner = this.runner,
  ): Promise<PasswordLink | null> {
    return findWorking(runner, eq(passwordLinks.tokenHash, hashToken(token)), now);
  }

  /** Finds only a link that still works. */
  passwordLinkById(tx: Transaction, id: number, now: Date): Promise<PasswordLink | null> {
    return findWorking(tx, eq(passwordLinks.id, id), now);
  }

  async setSentTo(tx: Transaction, id: number, emailKey: string | null): Promise<void> {
    await tx.run(
      query.update(passwordLinks).set({ sentTo: emailKey }).where(eq(passwordLinks.id, id)),
    );
  }

  async deletePasswordLinksOf(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(passwordLinks).where(eq(authorId, id)));
  }

  async insertSetupLink(tx: Transaction, { token, expiresAt }: ExpiringToken): Promise<void> {
    await tx.run(query.insert(setupLinks).values({ tokenHash: hashToken(token), expiresAt }));
  }

  async hasSetupLink(tx: Transaction, token: string, now: Date): Promise<boolean> {
    const isWanted = and(eq(setupLinks.tokenHash, hashToken(token)), gt(setupLinks.expiresAt, now));
    return (await tx.first(query.select().from(setupLinks).where(isWanted))) !== null;
  }

  async deleteSetupLinks(tx: Transaction): Promise<void> {
    await tx.run(query.delete(setupLinks));
  }

  async deleteExpired(now: Date): Promise<void> {
    await this.runner.run(query.delete(passwordLinks).where(lte(passwordLinks.expiresAt, now)));
    await this.runner.run(query.delete(setupLinks).where(lte(setupLinks.expiresAt, now)));
  }
}

function findWorking(runner: SqlRunner, where: SQL, now: Date): Promise<PasswordLink | null> {
  const columns = columnsExcept(passwordLinks, 'tokenHash');
  return runner.first(
    query
      .select(columns)
      .from(passwordLinks)
      .where(and(where, worksAt(now))),
  );
}
