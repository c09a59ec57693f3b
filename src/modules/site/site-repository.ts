import type { SiteSettings } from '../../domain/site-settings.ts';
import type { AddressSetting, SiteSources } from '../../domain/site.ts';
import { insertRows } from '../../platform/db/bulk-inserter.ts';
import { sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { Statement } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { authors } from '../authors/author-tables.ts';
import { addressHistory, siteSettings } from './site-tables.ts';

type Stored = Omit<SiteSources, 'fixed'>;

const read = Statement.of(
  sql<Stored>`select
    (select coalesce(json_object_agg(name, value::json), '{}') from ${siteSettings}) as stored,
    (select coalesce(json_agg(it order by kind, value), '[]') from ${addressHistory} it) as history`,
  true,
);

export class SiteRepository {
  constructor(private readonly runner: SqlRunner) {}

  read(runner = this.runner): Promise<Stored> {
    return runner.one(read);
  }

  /** Serializes the changes of settings. */
  async lock(tx: Transaction): Promise<void> {
    await tx.lock('site');
  }

  async set(tx: Transaction, settings: Partial<SiteSettings>): Promise<void> {
    const rows = Object.entries(settings).map(([name, value]) => ({
      name,
      value: JSON.stringify(value),
    }));
    await tx.run(
      sql`${insertRows(siteSettings, rows)} on conflict (name) do update set value = excluded.value`,
    );
  }

  /** Adds nothing while the blog has no author, so that a backup can still be restored into it. */
  async addToHistory(settings: readonly AddressSetting[], runner = this.runner): Promise<void> {
    await runner.run(sql`${insertRows(addressHistory, settings)}
      where exists (select from ${authors}) on conflict do nothing`);
  }
}
