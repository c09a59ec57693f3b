import { tooComplex } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import {
  type List,
  type Page,
  type PageRequest,
  type Position,
  type SortKey,
  toPage,
} from '../../domain/paging.ts';
import { cachedStatement } from './cached-statement.ts';
import { and, is, or, SQL, sql, type SQLWrapper } from './drizzle.ts';
import type { SqlRunner } from './sql-runner.ts';
import { type Params, placeholders } from './statement.ts';

/** In a list's `where`, the id of the row that owns the list, such as the post of some comments. */
export const OWNER = sql`owner.id`;

interface ListSql {
  readonly columns: Readonly<Record<string, SQLWrapper>>;
  readonly from: SQLWrapper;
  /** A cheaper source of the same rows as `from`, for counting them. */
  readonly countFrom?: SQLWrapper;
  /** The number of rows, if that can be read without counting them. */
  readonly total?: SQL;
  readonly where: SQL | undefined;
  /**
   * Each row must also match one of these, which exclude each other. A page is merged from a page of
   * each, for when an index has only the rows of one of them in order.
   */
  readonly parts?: readonly SQL[];
  readonly key: SQLWrapper;
  /** A coarser key with the same order as `key`, for an index that can give rows nearly sorted. */
  readonly coarseKey?: SQLWrapper;
  readonly id: SQLWrapper;
  readonly descending: boolean;
}

interface ListDefinition<Row, T, Values> {
  /** Identifies the SQL. Two definitions with the same shape must build the same text. */
  readonly shape: string;
  /** Called only the first time that a shape is seen. */
  build(params: Params<Values>): ListSql;
  readonly values: Values;
  toNode(row: Row): T;
  positionOf(row: Row): Position;
}

type PageValues = Record<
  'owners' | 'limit' | 'offset' | 'tooMany' | `${'after' | 'before'}${'Key' | 'Id'}`,
  unknown
>;
const p = placeholders<PageValues>();

/** Implements keyset paging. Every connection is a `ListDefinition` that this class reads. */
export class KeysetList<Row, T, Values extends object = object> implements List<T> {
  constructor(
    private readonly runner: SqlRunner,
    private readonly definition: ListDefinition<Row, T, Values>,
  ) {}

  async pages(owners: readonly number[], request: PageRequest): Promise<Page<T>[]> {
    const { definition } = this;
    const { after, before, backward, sortKey } = request;
    const shape = `${definition.shape} page ${backward} ${after !== null} ${before !== null}`;
    const statement = cachedStatement<Row & { owner: number }>(shape, () =>
      pageSql(definition.build(placeholders()), request),
    );
    // This row limit stops a batch that would be rejected anyway, before it fills the heap.
    const tooMany = LIMITS.returnedObjects + owners.length + 1;
    const page: PageValues = {
      owners,
      limit: request.size + 1,
      offset: request.offset,
      tooMany,
      afterKey: after && toParameter(sortKey, after.key),
      afterId: after?.id,
      beforeKey: before && toParameter(sortKey, before.key),
      beforeId: before?.id,
    };
    const rows = await this.runner.run(statement.bind({ ...definition.values, ...page }));
    if (rows.length === tooMany) throw tooComplex('The answer', LIMITS.returnedObjects, 'objects');

    const byOwner = new Map<number, Row[]>(owners.map((owner) => [owner, []]));
    for (const row of rows) byOwner.get(row.owner)?.push(row);
    return owners.map((owner) => toPage(byOwner.get(owner) ?? [], request, definition));
  }

  async counts(owners: readonly number[]): Promise<number[]> {
    const { definition } = this;
    const statement = cachedStatement<{ count: number }>(`${definition.shape} count`, () => {
      const { from, countFrom = from, where, parts = [], total } = definition.build(placeholders());
      const count =
        total ??
        sql`(select count(*)::int from ${countFrom} where ${and(where, or(...parts)) ?? sql`true`})`;
      return sql`select ${count} as count
        from unnest(${p.owners}::int[]) with ordinality owner (id, place) order by place`;
    });
    const rows = await this.runner.run(statement.bind({ ...definition.values, owners }));
    return rows.map((row) => row.count);
  }
}

/** The limit is inside the lateral join, so each owner gets a page of its own. */
function pageSql(list: ListSql, { after, before, backward }: PageRequest): SQL {
  const [later, earlier] = list.descending ? [sql`<`, sql`>`] : [sql`>`, sql`<`];
  const direction = list.descending === backward ? sql`asc` : sql`desc`;
  const order = [list.coarseKey, list.key, list.id].flatMap((key) =>
    key ? sql`${key} ${direction}` : [],
  );
  const position = sql`(${list.key}, ${list.id})`;
  const where = and(
    list.where,
    after ? sql`${position} ${later} (${p.afterKey}, ${p.afterId})` : undefined,
    before ? sql`${position} ${earlier} (${p.beforeKey}, ${p.beforeId})` : undefined,
  );
  const columns = Object.entries(list.columns).map(
    ([name, column]) =>
      sql`${is(column, SQL.Aliased) ? column.sql : column} as ${sql.identifier(name)}`,
  );
  const rows = (part?: SQL) => sql`from ${list.from} where ${and(where, part) ?? sql`true`}
    order by ${sql.join(order, sql`, `)}`;
  const selected = sql.join(columns, sql`, `);
  const { parts = [] } = list;
  const pages = parts.map(
    (
      part,
    ) => sql`(select ${selected}, ${list.key} as merge_key, ${list.id} as merge_id ${rows(part)}
      limit ${p.limit}::int + ${p.offset}::int)`,
  );
  const sorted =
    parts.length > 1
      ? sql`${sql.join(pages, sql` union all `)} order by merge_key ${direction}, merge_id ${direction}`
      : sql`select ${selected} ${rows(parts[0])}`;
  return sql`select ${OWNER} as owner, page.*
    from unnest(${p.owners}::int[]) owner (id)
    cross join lateral (${sorted} limit ${p.limit} offset ${p.offset}) page limit ${p.tooMany}`;
}

function toParameter(sortKey: SortKey, key: Position['key']): unknown {
  switch (sortKey) {
    case 'published':
    case 'updated':
    case 'created':
      return new Date(key);
    case 'thread':
      return Buffer.from(String(key), 'base64url');
    case 'featured':
    case 'id':
    case 'name':
    case 'postCount':
    case 'score':
    case 'version':
      return key;
  }
}
