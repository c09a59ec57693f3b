import { randomUUID } from 'node:crypto';
import { accountDeleted } from '../../domain/actor.ts';
import { emailKey } from '../../domain/email.ts';
import type { Role } from '../../domain/enums.ts';
import type { List } from '../../domain/paging.ts';
import type { PasswordHash } from '../../domain/password.ts';
import type { Slug } from '../../domain/slug.ts';
import { and, eq, isNotNull, type SQL, sql } from '../../platform/db/drizzle.ts';
import { hasEveryWord, wordPatterns } from '../../platform/db/in-any-case.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import { findFreeSlug } from '../../platform/db/slugs.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, opaqueIds, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { countsPublishedPosts, sumOfTotals } from '../totals/total-rows.ts';
import type { AuthorVisibility } from './author-policy.ts';
import {
  authorColumns,
  type AuthorRow,
  isVisibleAuthor,
  toAuthor,
  toAuthorRow,
} from './author-rows.ts';
import { authors, formerAuthorSlugs } from './author-tables.ts';
import { type Author, type Ranking, RANKINGS } from './author.ts';

const isInRanking = (p: Params<{ from: number; below: number }>) =>
  sql`${sumOfTotals(authors.id, countsPublishedPosts)}::int8 <@ int8range(${p.from}, ${p.below})`;

const hasText = (p: Params<{ patterns: string[]; seesEmails: boolean }>) =>
  hasEveryWord(
    [authors.name, sql`case when ${p.seesEmails} then ${authors.email} end`],
    p.patterns,
  );

const select = (where: SQL | undefined) => query.select(authorColumns).from(authors).where(where);
const byIds = prepare((p: Params<{ ids: readonly number[] }>) =>
  select(isAnyOf(authors.id, p.ids)),
);
const visibleByIds = prepare((p: Params<AuthorVisibility & { ids: readonly number[] }>) =>
  select(and(isAnyOf(authors.id, p.ids), isVisibleAuthor(p))),
);
const visibleBySlugs = prepare((p: Params<AuthorVisibility & { slugs: readonly Slug[] }>) =>
  select(and(isAnyOf(authors.slug, p.slugs), isVisibleAuthor(p))),
);

const lockingShared = (skipLocked?: true) =>
  prepare((p: Params<{ ids: readonly number[] }>) =>
    query
      .select({ id: authors.id })
      .from(authors)
      .where(isAnyOf(authors.id, opaqueIds(p.ids)))
      .for('key share', skipLocked && { skipLocked }),
  );
const lockAccounts = { wait: lockingShared(), skip: lockingShared(true) };

interface AuthorSelection {
  readonly roles: readonly Role[];
  readonly ranking: Ranking | null;
  /** Empty to list them all. */
  readonly text: string;
  readonly seesEmails: boolean;
}

export interface Account {
  readonly author: Author;
  readonly passwordHash: PasswordHash | null;
}

export class AuthorRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Checks no visibility. For the authors of posts or comments that the viewer can see. */
  async byIds(ids: readonly number[]): Promise<Author[]> {
    return (await this.runner.run(byIds({ ids }))).map(toAuthor);
  }

  /**
   * Takes a shared lock, which stops the accounts from being deleted until the transaction ends.
   * Returns the ids that it locked. `ifLocked` applies to an account that is being deleted or
   * changed.
   */
  async lockAccounts(
    tx: Transaction,
    ids: readonly number[],
    ifLocked: 'wait' | 'skip',
  ): Promise<number[]> {
    if (ids.length === 0) return [];
    return (await tx.run(lockAccounts[ifLocked]({ ids }))).map((row) => row.id);
  }

  /** Throws if the account was deleted after authentication. For writes that store the actor. */
  async lockAccount(tx: Transaction, id: number): Promise<void> {
    if ((await this.lockAccounts(tx, [id], 'wait')).length === 0) throw accountDeleted();
  }

  async visibleByIds(
    visibility: AuthorVisibility,
    ids: readonly number[],
    runner = this.runner,
  ): Promise<Author[]> {
    return (await runner.run(visibleByIds({ ...visibility, ids }))).map(toAuthor);
  }

  async visibleBySlugs(visibility: AuthorVisibility, slugs: readonly Slug[]): Promise<Author[]> {
    return (await this.runner.run(visibleBySlugs({ ...visibility, slugs }))).map(toAuthor);
  }

  list({ roles, ranking, text, seesEmails }: AuthorSelection): List<Author> {
    return new KeysetList(this.runner, {
      shape: `authors ${ranking !== null} ${text !== ''}`,
      build: (p) => ({
        columns: { ...authorColumns, sortName: authors.sortName },
        from: authors,
        where: and(
          isAnyOf(authors.role, p.roles),
          ranking ? isInRanking(p) : undefined,
          text ? hasText(p) : undefined,
        ),
        key: authors.sortName,
        id: authors.id,
        descending: false,
      }),
      values: { roles, seesEmails, patterns: wordPatterns(text), ...RANKINGS[ranking ?? 'LOW'] },
      toNode: toAuthor,
      positionOf: (row: AuthorRow & { sortName: string }) => ({ key: row.sortName, id: row.id }),
    });
  }

  accountByEmail(email: string, runner = this.runner): Promise<Account | null> {
    return findAccount(runner, eq(authors.emailKey, emailKey(email)));
  }

  accountById(id: number, runner = this.runner): Promise<Account | null> {
    return findAccount(runner, eq(authors.id, id));
  }

  async idsWithPassword(ids: readonly number[]): Promise<number[]> {
    const isWanted = and(isAnyOf(authors.id, ids), isNotNull(authors.passwordHash));
    const rows = await this.runner.run(
      query.select({ id: authors.id }).from(authors).where(isWanted),
    );
    return rows.map(({ id }) => id);
  }

  /**
   * Locks the author against changes. `toDelete` also blocks new rows that refer to the author, and
   * so waits for every transaction that is adding one, such as a long import.
   */
  async lock(tx: Transaction, id: number, { toDelete = false } = {}): Promise<Author | null> {
    const strength = toDelete ? 'update' : 'no key update';
    const row = await tx.first(select(eq(authors.id, id)).for(strength));
    return row && toAuthor(row);
  }

  /** Serializes its callers, so that two transactions cannot each remove the other's admin. */
  async hasOtherAdmin(tx: Transaction, id: number): Promise<boolean> {
    await tx.lock('admins');
    const other = select(sql`${authors.role} = 'ADMIN' and ${authors.id} <> ${id}`).limit(1);
    return (await tx.first(other)) !== null;
  }

  async isEmpty(tx: Transaction): Promise<boolean> {
    return (await tx.first(select(undefined).limit(1))) === null;
  }

  async hasSlug(tx: Transaction, slug: Slug): Promise<boolean> {
    return (await tx.first(select(eq(authors.slug, slug)))) !== null;
  }

  async formerOwnersOf(tx: Transaction, slug: Slug): Promise<number[]> {
    const rows = await tx.run(
      query.select().from(formerAuthorSlugs).where(eq(formerAuthorSlugs.slug, slug)),
    );
    return rows.map(({ authorId }) => authorId);
  }

  /** Skips former slugs too, so that a new author does not take an address by accident. */
  freeSlug(tx: Transaction, wanted: Slug): Promise<Slug> {
    return findFreeSlug(tx, [authors.slug, formerAuthorSlugs.slug], wanted);
  }

  nextId(tx: Transaction): Promise<number> {
    return tx.nextId(authors);
  }

  async insert(tx: Transaction, author: Author, passwordHash: PasswordHash | null): Promise<void> {
    const row = { ...toAuthorRow(author), uid: randomUUID(), passwordHash };
    await tx.run(query.insert(authors).values(row));
  }

  /** Keeps a former slug, so that the old address still leads to the author. */
  async update(tx: Transaction, { id, slug }: Author, after: Author): Promise<void> {
    await tx.run(query.update(authors).set(toAuthorRow(after)).where(eq(authors.id, id)));
    if (slug === after.slug) return;
    await tx.run(
      query.insert(formerAuthorSlugs).values({ slug, authorId: id }).onConflictDoNothing(),
    );
  }

  async setPassword(tx: Transaction, id: number, passwordHash: PasswordHash): Promise<void> {
    await tx.run(query.update(authors).set({ passwordHash }).where(eq(authors.id, id)));
  }

  async delete(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(authors).where(eq(authors.id, id)));
  }
}

async function findAccount(runner: SqlRunner, where: SQL): Promise<Account | null> {
  const withHash = { ...authorColumns, passwordHash: authors.passwordHash };
  const row = await runner.first(query.select(withHash).from(authors).where(where));
  if (!row) return null;
  const { passwordHash, ...fields } = row;
  return { author: toAuthor(fields), passwordHash };
}
