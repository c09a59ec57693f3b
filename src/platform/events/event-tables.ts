import { time } from '../db/columns.ts';
import { bigint, boolean, check, jsonb, pgTable, sql } from '../db/drizzle.ts';

/** Has one row. Its lock is held until the commit, so events are numbered in commit order. */
export const eventCounter = pgTable(
  'event_counter',
  { single: boolean().primaryKey().default(true), latest: bigint({ mode: 'number' }).notNull() },
  (t) => [check('event_counter_single', sql`${t.single}`)],
);

export const events = pgTable('events', {
  number: bigint({ mode: 'number' }).primaryKey(),
  createdAt: time().notNull().defaultNow(),
  data: jsonb().notNull(),
});
