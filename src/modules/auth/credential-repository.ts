import { and, eq, gt, isNotNull, isNull, lte, or, sql } from 'drizzle-orm';
import type { SignedIn } from '../../domain/actor.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { authors } from '../authors/author-tables.ts';
import { credentials, previewTokens } from './auth-tables.ts';
import { type ApiToken, type Grant, hashToken } from './token.ts';

const byToken = prepare((p: Params<{ hash: string; now: Date }>) =>
  query
    .select({
      id: credentials.id,
      authorId: credentials.authorId,
      readOnly: credentials.readOnly,
      expiresAt: credentials.expiresAt,
      role: authors.role,
    })
    .from(credentials)
    .innerJoin(authors, eq(authors.id, credentials.authorId))
    .where(
      and(
        eq(credentials.tokenHash, p.hash),
        or(isNull(credentials.expiresAt), gt(credentials.expiresAt, p.now)),
      ),
    ),
);

const apiTokenColumns = {
  id: credentials.id,
  name: sql<string>`${credentials.name}`,
  readOnly: credentials.readOnly,
  createdAt: credentials.createdAt,
};

const isSession = isNotNull(credentials.expiresAt);
const isApiToken = isNull(credentials.expiresAt);

/** Sessions, API tokens and preview tokens. Takes secrets, and stores only their hashes. */
export class CredentialRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** The role is read each time, so a change to it takes effect on the next request. */
  async actorOf(token: string, now: Date): Promise<SignedIn | null> {
    const row = await this.runner.first(byToken({ hash: hashToken(token), now }));
    if (!row) return null;
    const sessionId = row.expiresAt === null ? null : row.id;
    return { id: row.authorId, role: row.role, readOnly: row.readOnly, sessionId };
  }

  /** Returns the session's id. */
  async insertSession(
    tx: Transaction,
    authorId: number,
    { token, expiresAt }: Grant,
  ): Promise<number> {
    const row = { authorId, tokenHash: hashToken(token), readOnly: false, expiresAt };
    const { id } = await tx.one(
      query
        .insert(credentials)
        .values({ ...row, createdAt: new Date() })
        .returning({ id: credentials.id }),
    );
    return id;
  }

  async deleteSession(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(credentials).where(eq(credentials.id, id)));
  }

  async deleteSessionsOf(tx: Transaction, authorId: number): Promise<void> {
    await tx.run(
      query.delete(credentials).where(and(eq(credentials.authorId, authorId), isSession)),
    );
  }

  apiTokensOf(authorId: number, runner = this.runner): Promise<ApiToken[]> {
    return runner.run(
      query
        .select(apiTokenColumns)
        .from(credentials)
        .where(and(eq(credentials.authorId, authorId), isApiToken))
        .orderBy(credentials.id),
    );
  }

  insertApiToken(
    tx: Transaction,
    authorId: number,
    token: string,
    fields: Pick<ApiToken, 'name' | 'readOnly'>,
  ): Promise<ApiToken> {
    return tx.one(
      query
        .insert(credentials)
        .values({ ...fields, authorId, tokenHash: hashToken(token), createdAt: new Date() })
        .returning(apiTokenColumns),
    );
  }

  /** Returns whether the author had such a token. */
  async deleteApiToken(tx: Transaction, authorId: number, id: number): Promise<boolean> {
    const deleted = await tx.run(
      query
        .delete(credentials)
        .where(and(eq(credentials.id, id), eq(credentials.authorId, authorId), isApiToken))
        .returning({ id: credentials.id }),
    );
    return deleted.length > 0;
  }

  async insertPreview(
    tx: Transaction,
    postId: number,
    makerId: number,
    { token, expiresAt }: Grant,
  ): Promise<void> {
    const row = { postId, makerId, tokenHash: hashToken(token), expiresAt };
    await tx.run(query.insert(previewTokens).values(row));
  }

  /** The post that a token is for, and its maker with the role that they have now. */
  async previewOf(
    token: string,
    now: Date,
  ): Promise<{ postId: number; maker: SignedIn | null } | null> {
    const row = await this.runner.first(
      query
        .select({ postId: previewTokens.postId, id: authors.id, role: authors.role })
        .from(previewTokens)
        .leftJoin(authors, eq(authors.id, previewTokens.makerId))
        .where(
          and(eq(previewTokens.tokenHash, hashToken(token)), gt(previewTokens.expiresAt, now)),
        ),
    );
    if (!row) return null;
    const { postId, id, role } = row;
    const maker =
      id === null || role === null ? null : { id, role, readOnly: true, sessionId: null };
    return { postId, maker };
  }

  async deleteExpired(now: Date): Promise<void> {
    await this.runner.run(query.delete(credentials).where(lte(credentials.expiresAt, now)));
    await this.runner.run(query.delete(previewTokens).where(lte(previewTokens.expiresAt, now)));
  }
}
