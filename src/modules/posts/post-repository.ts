import { and, eq, inArray, lte, min, or, type SQL, sql } from 'drizzle-orm';
import { POST_KINDS } from '../../domain/enums.ts';
import type { Slug } from '../../domain/slug.ts';
import { findFreeSlug } from '../../platform/db/slugs.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, opaqueIds, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { comments } from '../comments/comment-tables.ts';
import type { PostVisibility } from './post-policy.ts';
import {
  isPublished,
  isPublishedPost,
  isVisiblePost,
  postColumns,
  type PostRow,
  toPost,
  toPostRow,
} from './post-rows.ts';
import { postPaths, posts, postSlugs } from './post-tables.ts';
import type { Post } from './post.ts';

export type Side = 'older' | 'newer';
export type TimelinePosition = Pick<Post, 'id' | 'date'>;

const select = (where: SQL | undefined) => query.select(postColumns).from(posts).where(where);

const byIds = prepare((p: Params<PostVisibility & { ids: readonly number[] }>) =>
  select(and(isAnyOf(posts.id, p.ids), isVisiblePost(p))),
);

const locking = (skipLocked?: true) =>
  prepare((p: Params<PostVisibility & { ids: readonly number[] }>) =>
    select(and(isAnyOf(posts.id, opaqueIds(p.ids)), isVisiblePost(p))).for(
      'no key update',
      skipLocked && { skipLocked },
    ),
  );
const lockMany = { wait: locking(), skip: locking(true) };

function selectPublishedBy(key: typeof postSlugs.slug | typeof postPaths.path) {
  const table = key === postSlugs.slug ? postSlugs : postPaths;
  return prepare((p: Params<{ keys: readonly string[] }>) =>
    query
      .select({ ...postColumns, key: sql<string>`${key}`.as('key') })
      .from(table)
      .innerJoin(posts, eq(posts.id, table.postId))
      .where(and(isAnyOf(key, p.keys), isPublished)),
  );
}

const bySlugs = selectPublishedBy(postSlugs.slug);
const byOldPaths = selectPublishedBy(postPaths.path);

function selectNeighbours(comparison: SQL, direction: SQL) {
  const beyond = sql`(${posts.sortDate}, ${posts.id}) ${comparison} (here.date, here.id)`;
  const nearest = select(and(isPublishedPost, beyond)).orderBy(
    sql`${posts.sortDate} ${direction}, ${posts.id} ${direction}`,
  );
  return prepare(
    (p: Params<{ ids: number[]; dates: Date[] }>) => sql<PostRow & { key: number }>`
    select here.id as key, nearest.*
    from unnest(${p.ids}::int[], ${p.dates}::timestamptz[]) here (id, date)
    cross join lateral (${nearest.getSQL()} limit 1) nearest`,
  );
}

const neighbours = {
  older: selectNeighbours(sql`<`, sql`desc`),
  newer: selectNeighbours(sql`>`, sql`asc`),
};

// Listing every kind lets PostgreSQL use the index on status, kind and date.
const isScheduled = and(eq(posts.status, 'SCHEDULED'), inArray(posts.kind, POST_KINDS));

export class PostRepository {
  constructor(private readonly runner: SqlRunner) {}

  async visibleByIds(
    visibility: PostVisibility,
    ids: readonly number[],
    runner = this.runner,
  ): Promise<Post[]> {
    return (await runner.run(byIds({ ...visibility, ids }))).map(toPost);
  }

  /** Finds posts by their current or former slugs. */
  async publishedBySlugs(slugs: readonly Slug[]): Promise<Map<string, Post>> {
    return byKey(await this.runner.run(bySlugs({ keys: slugs })));
  }

  async publishedByOldPaths(paths: readonly string[]): Promise<Map<string, Post>> {
    return byKey(await this.runner.run(byOldPaths({ keys: paths })));
  }

  /** Returns the nearest published post on that side of each position, or null. */
  async neighbours(side: Side, from: readonly TimelinePosition[]): Promise<(Post | null)[]> {
    const values = { ids: from.map((post) => post.id), dates: from.map((post) => post.date) };
    const found = byKey(await this.runner.run(neighbours[side](values)));
    return from.map(({ id }) => found.get(id) ?? null);
  }

  /** Every write to a post or its comments takes this lock first, which serializes them. */
  async lock(tx: Transaction, visibility: PostVisibility, id: number): Promise<Post | null> {
    return (await this.lockMany(tx, visibility, [id], 'wait')).get(id) ?? null;
  }

  /** Like `lock`. `ifLocked` applies to a post that another transaction has locked. */
  async lockMany(
    tx: Transaction,
    visibility: PostVisibility,
    ids: readonly number[],
    ifLocked: 'wait' | 'skip',
  ): Promise<Map<number, Post>> {
    const rows = await tx.run(lockMany[ifLocked]({ ...visibility, ids }));
    return new Map(rows.map((row) => [row.id, toPost(row)]));
  }

  /** Locks the posts that the author wrote or commented on. */
  async lockInvolving(tx: Transaction, authorId: number): Promise<Post[]> {
    const commented = query
      .select({ id: comments.postId })
      .from(comments)
      .where(eq(comments.authorId, authorId));
    const involved = select(or(eq(posts.authorId, authorId), inArray(posts.id, commented)));
    return (await tx.run(involved.orderBy(posts.id).for('no key update'))).map(toPost);
  }

  /** Locks the scheduled posts that are due, skipping those that another instance has locked. */
  async lockDue(tx: Transaction, now: Date, limit: number): Promise<Post[]> {
    const due = select(and(isScheduled, lte(posts.sortDate, now)))
      .orderBy(posts.sortDate, posts.id)
      .limit(limit)
      .for('no key update', { skipLocked: true });
    return (await tx.run(due)).map(toPost);
  }

  async nextScheduledTime(): Promise<Date | null> {
    const earliest = query.select({ time: min(posts.sortDate).as('time') }).from(posts);
    return (await this.runner.one(earliest.where(isScheduled))).time;
  }

  /** Serializes repeats of one request, so that only the first finds no post. */
  async lockUid(
    tx: Transaction,
    uid: string,
  ): Promise<{ id: number; inputDigest: string | null } | null> {
    await tx.lock(`post ${uid}`);
    const { id, inputDigest } = posts;
    return tx.first(query.select({ id, inputDigest }).from(posts).where(eq(posts.uid, uid)));
  }

  async isEmpty(): Promise<boolean> {
    return (await this.runner.first(select(undefined).limit(1))) === null;
  }

  /** The id of the post that has or once had the slug. */
  async ownerOfSlug(tx: Transaction, slug: Slug): Promise<number | null> {
    const row = await tx.first(query.select().from(postSlugs).where(eq(postSlugs.slug, slug)));
    return row?.postId ?? null;
  }

  freeSlug(tx: Transaction, wanted: Slug): Promise<Slug> {
    return findFreeSlug(tx, postSlugs.slug, wanted);
  }

  /** Frees the post's slug, and reserves `wanted` for it, with a suffix if another post has that. */
  async replaceSlug(tx: Transaction, post: Post, wanted: Slug): Promise<Slug> {
    const isFreed = and(
      eq(postSlugs.postId, post.id),
      isAnyOf(postSlugs.slug, [post.slug, wanted]),
    );
    await tx.run(query.delete(postSlugs).where(isFreed));
    const slug = await this.freeSlug(tx, wanted);
    await this.#reserveSlug(tx, { id: post.id, slug });
    return slug;
  }

  nextId(tx: Transaction): Promise<number> {
    return tx.nextId(posts);
  }

  async insert(tx: Transaction, post: Post, inputDigest: string | null): Promise<void> {
    await tx.run(query.insert(posts).values({ ...toPostRow(post), inputDigest }));
    await this.#reserveSlug(tx, post);
  }

  async update(tx: Transaction, before: Post, after: Post): Promise<void> {
    await tx.run(query.update(posts).set(toPostRow(after)).where(eq(posts.id, after.id)));
    if (after.slug !== before.slug && (await this.ownerOfSlug(tx, after.slug)) !== after.id) {
      await this.#reserveSlug(tx, after);
    }
  }

  async transferAll(tx: Transaction, fromId: number, toId: number): Promise<void> {
    await tx.run(query.update(posts).set({ authorId: toId }).where(eq(posts.authorId, fromId)));
  }

  /** Also deletes the post's comments, revisions and slugs. */
  async delete(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(posts).where(eq(posts.id, id)));
  }

  async #reserveSlug(tx: Transaction, { id, slug }: Pick<Post, 'id' | 'slug'>): Promise<void> {
    await tx.run(query.insert(postSlugs).values({ slug, postId: id }));
  }
}

function byKey<Key>(rows: readonly (PostRow & { key: Key })[]): Map<Key, Post> {
  return new Map(rows.map((row) => [row.key, toPost(row)]));
}
