import type { DomainEvent, NumberedEvent } from '../../domain/event.ts';
import { and, gt, lt, lte, sql } from '../db/drizzle.ts';
import type { SqlRunner } from '../db/sql-runner.ts';
import { type Params, prepare, query, Statement } from '../db/statement.ts';
import { eventCounter, events } from './event-tables.ts';

// A channel belongs to the whole database, whose schemas may each hold a blog. The digest keeps the
// name within PostgreSQL's 63 bytes.
const schemaSuffix = sql`case current_schema() when 'public' then ''
  else '_' || left(encode(sha256(convert_to(current_schema(), 'UTF8')), 'hex'), 32) end`;
const EVENT_CHANNEL = sql`'inkgraph_events' || ${schemaSuffix}`;
const PROBE_CHANNEL = sql`'inkgraph_probes' || ${schemaSuffix}`;

interface StreamHead {
  readonly latest: number;
  /**
   * Differs between databases, and changes when PostgreSQL restarts or the tables are recreated,
   * after which numbers may repeat.
   */
  readonly epoch: string;
}

// This is one statement, because every other commit waits while the counter is locked.
const append = prepare(
  (p: Params<{ events: string[] }>) => sql<{ number: number }>`
  with batch as (
    select ${p.events}::text[] as items
  ), counter as (
    update ${eventCounter} set latest = latest + cardinality(items) from batch
    returning latest - cardinality(items) as previous
  ), added as (
    insert into ${events} (number, created_at, data)
    select previous + place, clock_timestamp(), item::jsonb
    from counter, batch, unnest(items) with ordinality list (item, place)
    returning number, data
  )
  select number::float8,
    pg_notify(${EVENT_CHANNEL}, json_build_object('number', number, 'data', data)::text)
  from added`,
);

const head = Statement.of(
  sql<StreamHead>`
  select latest::float8, concat_ws('/', extract(epoch from pg_postmaster_start_time()),
    (select oid from pg_database where datname = current_database()),
    pg_relation_filenode(tableoid)) as epoch
  from ${eventCounter}`,
  true,
);

type Channels = Record<'events' | 'probes', string>;
const channels = sql<Channels>`select ${EVENT_CHANNEL} as events, ${PROBE_CHANNEL} as probes`;

const ageMs = sql<number>`extract(epoch from clock_timestamp() - ${events.createdAt})::float8 * 1000`;

export class EventRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Must be the transaction's last statement. */
  async append(batch: readonly DomainEvent[]): Promise<NumberedEvent[]> {
    const items = batch.map((event) => JSON.stringify(event));
    const rows = await this.runner.run(append({ events: items }));
    const first = rows[0]?.number ?? 0;
    return batch.map((data, index) => ({ number: first + index, data }));
  }

  /** After the tables are recreated, makes the next event follow `number`. */
  async continueAfter(number: number): Promise<void> {
    await this.runner.run(query.update(eventCounter).set({ latest: number }));
  }

  head(): Promise<StreamHead> {
    return this.runner.one(head);
  }

  after(number: number, limit: number): Promise<(NumberedEvent & { createdAt: Date })[]> {
    return this.runner.run(
      query
        .select({
          number: sql<number>`${events.number}::float8`.as('number'),
          data: sql<DomainEvent>`${events.data}`,
          createdAt: events.createdAt,
          ageMs: ageMs.as('age_ms'),
        })
        .from(events)
        .where(gt(events.number, number))
        .orderBy(sql`${events}.number`)
        .limit(limit),
    );
  }

  /** The names of this blog's notification channels. */
  channels(): Promise<Channels> {
    return this.runner.one(channels);
  }

  /** Sends `token` to every listener, to test whether this process receives notifications. */
  async probe(token: string): Promise<void> {
    await this.runner.run(sql`select pg_notify(${PROBE_CHANNEL}, ${token})`);
  }

  /** Deletes no event whose number is above `upTo`, if that is given. */
  async deleteOlderThan(time: Date, upTo: number | null): Promise<void> {
    const isDone = upTo === null ? undefined : lte(events.number, upTo);
    await this.runner.run(query.delete(events).where(and(lt(events.createdAt, time), isDone)));
  }
}
