import { time } from '../db/columns.ts';
import { bigint, index, integer, jsonb, pgTable, text, uuid } from '../db/drizzle.ts';

export const jobQueues = pgTable('job_queues', {
  name: text().primaryKey(),
  /** The only worker that may run jobs until `leasedUntil`. That time also shows the last use. */
  worker: uuid(),
  leasedUntil: time().notNull().defaultNow(),
  pausedUntil: time(),
});

/**
 * The jobs that are waiting or running. A finished job is deleted. The table is not called `jobs`,
 * because another program in the same schema may well have one of that name.
 */
export const jobs = pgTable(
  'queued_jobs',
  {
    id: uuid().primaryKey().defaultRandom(),
    queue: text()
      .notNull()
      .references(() => jobQueues.name, { onDelete: 'cascade' }),
    /** Orders the jobs that are due at the same time. */
    arrival: bigint({ mode: 'number' }).generatedAlwaysAsIdentity(),
    payload: jsonb().notNull(),
    attempts: integer().notNull().default(0),
    createdAt: time().notNull().defaultNow(),
    runAt: time().notNull().defaultNow(),
  },
  (t) => [index('queued_jobs_due').on(t.queue, t.runAt, t.arrival)],
);
