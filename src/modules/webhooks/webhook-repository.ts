import { and, eq, lt, type SQL, sql } from 'drizzle-orm';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { query } from '../../platform/db/statement.ts';
import { eventCounter } from '../../platform/events/event-tables.ts';
import {
  webhookDeliveries as deliveries,
  webhookReceivers as receivers,
} from './webhook-tables.ts';

export interface WebhookDelivery {
  readonly id: string;
  readonly body: string;
  /** The number of failed attempts. */
  readonly attempts: number;
  /** Zero or negative once the delivery is due. */
  readonly dueInMs: number;
}

// The clocks of instances may differ, so leases and retries use the database's clock.
const fromNow = (ms: number): SQL => sql`now() + ${ms}::float8 * interval '1 millisecond'`;

const isFor = (receiverId: string) => eq(deliveries.receiverId, receiverId);

/** Each method is one statement, so that no connection or lock is held during an HTTP request. */
export class WebhookRepository {
  constructor(private readonly runner: SqlRunner) {}

  /**
   * Takes or renews the exclusive lease on a receiver, and returns the number of the last event
   * queued for it. Null if another sender has the lease. A new receiver starts at the latest event.
   */
  async lease(receiverId: string, sender: string, ms: number): Promise<number | null> {
    const row = await this.runner.first(sql<{ position: number }>`
      insert into ${receivers} (id, position, sender, leased_until)
      select ${receiverId}::uuid, latest, ${sender}::uuid, ${fromNow(ms)} from ${eventCounter}
      on conflict (id) do update set sender = excluded.sender, leased_until = excluded.leased_until
      where ${receivers.sender} is null or ${receivers.sender} = excluded.sender
        or ${receivers.leasedUntil} < now()
      returning position::float8`);
    return row?.position ?? null;
  }

  async release(receiverId: string, sender: string): Promise<void> {
    const isHeld = and(eq(receivers.id, receiverId), eq(receivers.sender, sender));
    await this.runner.run(query.update(receivers).set({ sender: null }).where(isHeld));
  }

  /** Advances the position and queues `items`. Does neither if the position is not `from`. */
  async enqueue(
    receiverId: string,
    positions: { from: number; to: number },
    items: readonly { number: number; body: string }[],
  ): Promise<void> {
    const numbers = sql.param(items.map((item) => item.number));
    const bodies = sql.param(items.map((item) => item.body));
    await this.runner.run(sql`
      with moved as (
        update ${receivers} set position = ${positions.to}
        where id = ${receiverId} and position = ${positions.from} returning id
      )
      insert into ${deliveries} (receiver_id, event_number, body)
      select id, number, body
      from moved, unnest(${numbers}::bigint[], ${bodies}::text[]) item (number, body)`);
  }

  /** The delivery that is due first. */
  next(receiverId: string): Promise<WebhookDelivery | null> {
    const { id, body, attempts, nextAttemptAt, eventNumber } = deliveries;
    const dueInMs = sql<number>`extract(epoch from ${nextAttemptAt} - now())::float8 * 1000`;
    return this.runner.first(
      query
        .select({ id, body, attempts, dueInMs: dueInMs.as('due_in_ms') })
        .from(deliveries)
        .where(isFor(receiverId))
        .orderBy(nextAttemptAt, eventNumber)
        .limit(1),
    );
  }

  async delete(id: string): Promise<void> {
    await this.runner.run(query.delete(deliveries).where(eq(deliveries.id, id)));
  }

  async postpone({ id, attempts }: WebhookDelivery, ms: number): Promise<void> {
    const fields = { attempts: attempts + 1, nextAttemptAt: fromNow(ms) };
    await this.runner.run(query.update(deliveries).set(fields).where(eq(deliveries.id, id)));
  }

  /** Delays the receiver's deliveries, so that none is due sooner than `ms` from now. */
  async postponeAll(receiverId: string, ms: number): Promise<void> {
    const nextAttemptAt = sql`greatest(${deliveries.nextAttemptAt}, ${fromNow(ms)})`;
    await this.runner.run(query.update(deliveries).set({ nextAttemptAt }).where(isFor(receiverId)));
  }

  /** Makes the receiver's deliveries due now, in event order, and caps their age at `ms`. */
  async makeAllDue(receiverId: string, ms: number): Promise<void> {
    const since = sql`greatest(${deliveries.createdAt}, ${fromNow(-ms)})`;
    const fields = { createdAt: since, nextAttemptAt: since };
    await this.runner.run(query.update(deliveries).set(fields).where(isFor(receiverId)));
  }

  /** Deletes the receiver's deliveries that are older than `ms`, and returns their number. */
  async deleteOlderThan(receiverId: string, ms: number): Promise<number> {
    const isTooOld = lt(deliveries.createdAt, fromNow(-ms));
    const tooOld = query.delete(deliveries).where(and(isFor(receiverId), isTooOld));
    return (await this.runner.run(tooOld.returning({ id: deliveries.id }))).length;
  }

  /** The number of the last event that is queued for all receivers. Null if there are none. */
  async lowestPosition(): Promise<number | null> {
    const lowest = sql<{ position: number | null }>`
      select min(position)::float8 as position from ${receivers}`;
    return (await this.runner.one(lowest)).position;
  }

  /** Deletes the receivers that no instance has leased since `time`, with their deliveries. */
  async deleteReceiversUnusedSince(time: Date): Promise<void> {
    await this.runner.run(query.delete(receivers).where(lt(receivers.leasedUntil, time)));
  }
}
