import { jobsAdded } from '../../domain/event.ts';
import { and, type AnyColumn, eq, lt, type SQL, sql } from '../db/drizzle.ts';
import type { SqlRunner } from '../db/sql-runner.ts';
import { query } from '../db/statement.ts';
import type { Transaction } from '../events/transactions.ts';
import type { Job } from './job-queue.ts';
import { jobQueues, jobs } from './job-tables.ts';

// The clocks of instances may differ, so leases and retries use the database's clock.
const fromNow = (ms: number): SQL => sql`now() + ${ms}::float8 * interval '1 millisecond'`;
const msUntil = (time: AnyColumn) =>
  sql<number>`extract(epoch from ${time} - now())::float8 * 1000`;

/**
 * Features call only `add`. The other methods use no transaction, so that no connection or lock is
 * held while a job runs.
 */
export class JobRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Adds a job for each payload, in order. The commit wakes the queue's worker on every instance. */
  async add(tx: Transaction, queue: string, payloads: readonly object[]): Promise<void> {
    if (payloads.length === 0) return;
    const items = sql.param(payloads.map((payload) => JSON.stringify(payload)));
    await tx.run(sql`
      with created as (insert into ${jobQueues} (name) values (${queue}) on conflict do nothing)
      insert into ${jobs} (queue, payload)
      select ${queue}::text, item::jsonb
      from unnest(${items}::text[]) with ordinality list (item, place) order by place`);
    tx.record(jobsAdded(queue));
  }

  /** Takes or renews the exclusive lease on a queue. Null if another worker has it. */
  lease(queue: string, worker: string, ms: number): Promise<{ pausedForMs: number } | null> {
    return this.runner.first(sql<{ pausedForMs: number }>`
      insert into ${jobQueues} (name, worker, leased_until)
      values (${queue}, ${worker}, ${fromNow(ms)})
      on conflict (name) do update set worker = excluded.worker, leased_until = excluded.leased_until
      where ${jobQueues.worker} is null or ${jobQueues.worker} = excluded.worker
        or ${jobQueues.leasedUntil} < now()
      returning greatest(${msUntil(jobQueues.pausedUntil)}, 0) as paused_for_ms`);
  }

  async release(queue: string, worker: string): Promise<void> {
    const isHeld = and(eq(jobQueues.name, queue), eq(jobQueues.worker, worker));
    await this.runner.run(query.update(jobQueues).set({ worker: null }).where(isHeld));
  }

  /** The job that is due first. `dueInMs` is zero or negative once it is due. */
  next(queue: string): Promise<(Job & { readonly dueInMs: number }) | null> {
    const { id, payload, attempts, runAt, arrival } = jobs;
    return this.runner.first(
      query
        .select({ id, payload, attempts, dueInMs: msUntil(runAt).as('due_in_ms') })
        .from(jobs)
        .where(eq(jobs.queue, queue))
        .orderBy(runAt, arrival)
        .limit(1),
    );
  }

  async delete(id: string): Promise<void> {
    await this.runner.run(query.delete(jobs).where(eq(jobs.id, id)));
  }

  /** Counts a failed attempt. Without `delayMs`, the job keeps its place in the queue. */
  async recordFailure({ id, attempts }: Job, delayMs: number | null): Promise<void> {
    const runAt = delayMs === null ? undefined : fromNow(delayMs);
    const fields = { attempts: attempts + 1, runAt };
    await this.runner.run(query.update(jobs).set(fields).where(eq(jobs.id, id)));
  }

  async pause(queue: string, ms: number): Promise<void> {
    const fields = { pausedUntil: fromNow(ms) };
    await this.runner.run(query.update(jobQueues).set(fields).where(eq(jobQueues.name, queue)));
  }

  /** Ends any pause, makes every job due in order of arrival, and caps their age at `maxAgeMs`. */
  async makeAllDue(queue: string, maxAgeMs: number): Promise<void> {
    const resume = query.update(jobQueues).set({ pausedUntil: null });
    await this.runner.run(resume.where(eq(jobQueues.name, queue)));
    const since = sql`greatest(${jobs.createdAt}, ${fromNow(-maxAgeMs)})`;
    const fields = { createdAt: since, runAt: since };
    await this.runner.run(query.update(jobs).set(fields).where(eq(jobs.queue, queue)));
  }

  /** Deletes the queue's jobs that are older than `ms`, and returns their ids. */
  async deleteOlderThan(queue: string, ms: number): Promise<string[]> {
    const isTooOld = and(eq(jobs.queue, queue), lt(jobs.createdAt, fromNow(-ms)));
    const rows = await this.runner.run(
      query.delete(jobs).where(isTooOld).returning({ id: jobs.id }),
    );
    return rows.map(({ id }) => id);
  }

  /** Deletes the queues that no instance has leased for `ms`, with their jobs. */
  async deleteQueuesUnusedFor(ms: number): Promise<void> {
    await this.runner.run(query.delete(jobQueues).where(lt(jobQueues.leasedUntil, fromNow(-ms))));
  }
}
