import type { SignedIn } from '../../domain/actor.ts';
import { and, eq, gt, isNotNull, isNull, lte, or, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { authors } from '../authors/author-tables.ts';
import { credentials, previewTokens } from './auth-tables.ts';
import {
  type ApiToken,
  type ExpiringToken,
  hashToken,
  makeToken,
  type NewApiToken,
} from './token.ts';

export type ApiTokenOptions = Pick<ApiToken, 'name' | 'readOnly'>;
type NewPreview = ExpiringToken & { postId: number; makerId: number };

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

const sessionsOf = (authorId: number) =>
  and(eq(credentials.authorId, authorId), isNotNull(credentials.expiresAt));
const apiTokensOf = (authorId: number) =>
  and(eq(credentials.authorId, authorId), isNull(credentials.expiresAt));

/** Stores sessions, API tokens and preview tokens. Only the hash of a token is stored. */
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
  async insertSession(tx: Transaction, authorId: number, secret: ExpiringToken): Promise<number> {
    const hashed = { tokenHash: hashToken(secret.token), expiresAt: secret.expiresAt };
    const row = { ...hashed, authorId, readOnly: false, createdAt: new Date() };
    return (await tx.one(query.insert(credentials).values(row).returning())).id;
  }

  async deleteSession(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(credentials).where(eq(credentials.id, id)));
  }

  async deleteSessionsOf(tx: Transaction, authorId: number): Promise<void> {
    await tx.run(query.delete(credentials).where(sessionsOf(authorId)));
  }

  apiTokensOf(authorId: number, runner = this.runner): Promise<ApiToken[]> {
    const tokens = query.select(apiTokenColumns).from(credentials).where(apiTokensOf(authorId));
    return runner.run(tokens.orderBy(credentials.id));
  }

  async createApiToken(
    tx: Transaction,
    authorId: number,
    options: ApiTokenOptions,
  ): Promise<NewApiToken> {
    const token = makeToken();
    const row = { ...options, authorId, tokenHash: hashToken(token), createdAt: new Date() };
    const apiToken = await tx.one(query.insert(credentials).values(row).returning(apiTokenColumns));
    return { token, apiToken };
  }

  /** Returns whether the author had such a token. */
  async deleteApiToken(tx: Transaction, authorId: number, id: number): Promise<boolean> {
    const isTheirs = and(eq(credentials.id, id), apiTokensOf(authorId));
    return (await tx.first(query.delete(credentials).where(isTheirs).returning())) !== null;
  }

  async insertPreview(tx: Transaction, { token, ...preview }: NewPreview): Promise<void> {
    await tx.run(query.insert(previewTokens).values({ ...preview, tokenHash: hashToken(token) }));
  }

  async deletePreviews(tx: Transaction, postIds: readonly number[]): Promise<void> {
    await tx.run(query.delete(previewTokens).where(isAnyOf(previewTokens.postId, postIds)));
  }

  /** Returns the post that a token is for, and the token's creator with their current role. */
  async previewOf(
    token: string,
    now: Date,
  ): Promise<{ postId: number; maker: SignedIn | null } | null> {
    const { postId, makerId, tokenHash, expiresAt } = previewTokens;
    const row = await this.runner.first(
      query
        .select({ postId, id: authors.id, role: authors.role })
        .from(previewTokens)
        .leftJoin(authors, eq(authors.id, makerId))
        .where(and(eq(tokenHash, hashToken(token)), gt(expiresAt, now))),
    );
    if (!row) return null;
    const { id, role } = row;
    const maker = id !== null && role ? { id, role, readOnly: true, sessionId: null } : null;
    return { postId: row.postId, maker };
  }

  async deleteExpired(now: Date): Promise<void> {
    await this.runner.run(query.delete(credentials).where(lte(credentials.expiresAt, now)));
    await this.runner.run(query.delete(previewTokens).where(lte(previewTokens.expiresAt, now)));
  }
}
