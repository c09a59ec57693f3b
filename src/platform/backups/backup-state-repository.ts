import { z } from 'zod';
import { deriveUid } from '../../domain/uid.ts';
import { eq, sql } from '../db/drizzle.ts';
import type { SqlRunner } from '../db/sql-runner.ts';
import { query } from '../db/statement.ts';
import { jobQueues, jobs } from '../jobs/job-tables.ts';

export const BACKUP_QUEUE = 'backups';

const JOB_ID = deriveUid(BACKUP_QUEUE);

/** Milliseconds since 1970. Another release may have written it, so any other value means none. */
const time = z.number().nullable().catch(null);

const STATE = z.object({
  /** When the last good backup began. */
  lastGoodAt: time,
  /** When a due backup was first postponed by a start. Null once an attempt has begun. */
  postponedAt: time,
});

export type BackupState = Readonly<z.infer<typeof STATE>>;

/**
 * What all instances know about daily backups. It is the payload of the one job in the backups'
 * queue, which stands for the next backup and is never deleted. Jobs are not in backups, so a
 * restored blog starts with no state.
 */
export class BackupStateRepository {
  constructor(private readonly runner: SqlRunner) {}

  async read(): Promise<BackupState> {
    const job = await this.runner.first(
      query.select({ payload: jobs.payload }).from(jobs).where(eq(jobs.id, JOB_ID)),
    );
    return STATE.parse(job?.payload ?? {});
  }

  /** Changes only the given fields. It also marks the queue as used, so that it is not pruned. */
  async update(fields: Partial<BackupState>): Promise<void> {
    await this.runner.run(sql`
      with queue as (
        insert into ${jobQueues} (name) values (${BACKUP_QUEUE})
        on conflict (name) do update set leased_until = greatest(${jobQueues.leasedUntil}, now())
        returning name
      )
      insert into ${jobs} (id, queue, payload)
      select ${JOB_ID}::uuid, name, ${JSON.stringify(fields)}::text::jsonb from queue
      on conflict (id) do update set payload = ${jobs.payload} || excluded.payload`);
  }
}
