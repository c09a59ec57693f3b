import { and, eq, lt, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { query } from '../../platform/db/statement.ts';
import { eventCounter } from '../../platform/events/event-tables.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { webhookReceivers as receivers } from './webhook-tables.ts';

export interface ReceiverPosition {
  readonly id: string;
  /** The number of the last event that was queued for the receiver. */
  readonly position: number;
}

export class WebhookRepository {
  constructor(private readonly runner: SqlRunner) {}

  /**
   * Marks the receivers as used. A new one starts after event `start`, or else after the latest.
   * They are locked and returned in order of id, so that instances do not deadlock.
   */
  register(ids: readonly string[], start: number | null): Promise<ReceiverPosition[]> {
    return this.runner.run(sql<ReceiverPosition>`
      with registered as (
        insert into ${receivers} (id, position)
        select id, least(${start}::bigint, latest)
        from unnest(${sql.param(ids)}::text[]::uuid[]) id, ${eventCounter} order by id
        on conflict (id) do update set used_at = now()
        returning id, position
      )
      select id, position::float8 from registered order by id`);
  }

  /** Moves a receiver to event `to`. False if it is no longer at its given position. */
  async advance(tx: Transaction, { id, position }: ReceiverPosition, to: number): Promise<boolean> {
    const isUnmoved = and(eq(receivers.id, id), eq(receivers.position, position));
    const move = query.update(receivers).set({ position: to }).where(isUnmoved);
    return (await tx.first(move.returning({ id: receivers.id }))) !== null;
  }

  /** The number of the last event that is queued for all receivers. Null if there are none. */
  async lowestPosition(): Promise<number | null> {
    const lowest = sql<{ position: number | null }>`
      select min(position)::float8 as position from ${receivers}`;
    return (await this.runner.one(lowest)).position;
  }

  /** Deletes the receivers that no instance has been configured with since `time`. */
  async deleteReceiversUnusedSince(time: Date): Promise<void> {
    await this.runner.run(query.delete(receivers).where(lt(receivers.usedAt, time)));
  }
}
