import { and, eq, not, type SQL, sql } from '../../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../../platform/db/sql-runner.ts';
import { query } from '../../../platform/db/statement.ts';
import type { Transaction } from '../../../platform/events/transactions.ts';
import type { S3Setting } from '../../../platform/s3/s3-url.ts';
import { mediaFiles, s3Stores, s3UnusedObjects as unused } from '../media-tables.ts';

export interface S3Object {
  readonly store: string;
  readonly name: string;
}

/** Stores how to reach each folder in S3, and which objects are to be deleted. */
export class S3Repository {
  constructor(private readonly runner: SqlRunner) {}

  async settingOf(location: string): Promise<S3Setting | null> {
    const store = query.select().from(s3Stores).where(eq(s3Stores.location, location));
    return (await this.runner.first(store))?.setting ?? null;
  }

  async remember(location: string, setting: S3Setting): Promise<void> {
    await this.runner.run(sql`
      insert into ${s3Stores} (location, setting) values (${location}, ${JSON.stringify(setting)}::text::jsonb)
      on conflict (location) do update set setting = excluded.setting where ${s3Stores.setting} <> excluded.setting`);
  }

  /** Deletes the keys of the folders that have nothing of ours left. */
  async forgetEmptyStores(): Promise<void> {
    const lacks = (table: typeof mediaFiles | typeof unused) =>
      sql`not exists (select from ${table} where ${table.store} = ${s3Stores.location})`;
    await this.runner.run(query.delete(s3Stores).where(and(lacks(mediaFiles), lacks(unused))));
  }

  async addUnused(object: S3Object, deleteAt: Date, runner = this.runner): Promise<void> {
    await runner.run(
      query
        .insert(unused)
        .values({ ...object, deleteAt })
        .onConflictDoNothing(),
    );
  }

  /** Takes the object off the list, for a file. False if its deletion has begun. */
  async takeIntoUse(tx: Transaction, name: string): Promise<boolean> {
    const taken = query
      .delete(unused)
      .where(and(eq(unused.name, name), not(unused.isBeingDeleted)));
    return (await tx.run(taken.returning({ name: unused.name }))).length > 0;
  }

  /**
   * Marks the due objects as being deleted. Each is due again at `retryAt`, unless `forget` is
   * called.
   */
  claimDue(now: Date, retryAt: Date, limit: number): Promise<S3Object[]> {
    return this.#claim(sql`${unused.deleteAt} <= ${now}`, retryAt, limit);
  }

  /** Like `claimDue`, for one object. Gives nothing if a file has taken it. */
  claim(name: string, retryAt: Date): Promise<S3Object[]> {
    return this.#claim(eq(unused.name, name), retryAt, 1);
  }

  async forget(name: string): Promise<void> {
    await this.runner.run(query.delete(unused).where(eq(unused.name, name)));
  }

  /** A locked row is being taken into use by a transaction that has yet to end. */
  #claim(where: SQL, retryAt: Date, limit: number): Promise<S3Object[]> {
    return this.runner.run(sql<S3Object>`
      update ${unused} set is_being_deleted = true, delete_at = ${retryAt}
      where name = any(array(select name from ${unused} where ${where} limit ${limit} for update skip locked))
      returning store, name`);
  }
}
