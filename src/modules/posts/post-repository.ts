import { POST_KINDS, type PostStatus } from '../../domain/enums.ts';
import type { Slug } from '../../domain/slug.ts';
import { and, eq, inArray, lte, min, not, or, type SQL, sql } from '../../platform/db/drizzle.ts';
import { findFreeSlug } from '../../platform/db/slugs.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, opaqueIds, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { comments } from '../comments/comment-tables.ts';
import type { PostVisibility } from './post-policy.ts';
import {
  hasCoauthor,
  isManagedPost,
  isNoWorkingCopy,
  isPublished,
  isPublishedPost,
  isVisiblePost,
  postColumns,
  type PostRow,
  toPost,
  toPostRow,
} from './post-rows.ts';
import { postDates, posts, postSlugs } from './post-tables.ts';
import type { Post } from './post.ts';

type Side = 'older' | 'newer';
export type NeighbourKey = Pick<Post, 'id' | 'date'> & { readonly side: Side };

const select = (where: SQL | undefined) => query.select(postColumns).from(posts).where(where);

const byIds = prepare((p: Params<PostVisibility & { ids: readonly number[] }>) =>
  select(and(isAnyOf(posts.id, p.ids), isVisiblePost(p))),
);

const locking = (skipLocked?: true) =>
  prepare((p: Params<PostVisibility & { ids: readonly number[] }>) =>
    select(and(isAnyOf(posts.id, opaqueIds(p.ids)), isVisiblePost(p)))
      .orderBy(posts.id)
      .for('no key update', skipLocked && { skipLocked }),
  );
const lockMany = { wait: locking(), skip: locking(true) };

const bySlugs = prepare((p: Params<{ slugs: readonly string[] }>) =>
  query
    .select({ ...postColumns, key: sql<string>`${postSlugs.slug}`.as('key') })
    .from(postSlugs)
    .innerJoin(posts, eq(posts.id, postSlugs.postId))
    .where(and(isAnyOf(postSlugs.slug, p.slugs), isPublished)),
);

const workingCopies = prepare((p: Params<PostVisibility & { ids: readonly number[] }>) =>
  select(and(isAnyOf(posts.originalId, p.ids), isManagedPost(p))),
);

function selectNearest(side: Side, comparison: SQL, direction: SQL) {
  const beyond = sql`(${posts.sortDate}, ${posts.id}) ${comparison} (here.date, here.id)`;
  const nearest = select(and(sql`here.side = ${sql.raw(`'${side}'`)}`, isPublishedPost, beyond));
  return sql`${nearest.orderBy(sql`${posts.sortDate} ${direction}, ${posts.id} ${direction}`).getSQL()} limit 1`;
}

const neighbours = prepare(
  (p: Params<{ ids: number[]; dates: Date[]; sides: Side[] }>) => sql<PostRow & { key: number }>`
  select place::int - 1 as key, nearest.*
  from unnest(${p.ids}::int[], ${p.dates}::timestamptz[], ${p.sides}::text[]) with ordinality here (id, date, side, place)
  cross join lateral (
    (${selectNearest('older', sql`<`, sql`desc`)}) union all (${selectNearest('newer', sql`>`, sql`asc`)})
  ) nearest`,
);

// Listing every kind lets PostgreSQL use the index on status, kind and date.
const hasStatus = (status: PostStatus) =>
  and(eq(posts.status, status), inArray(posts.kind, POST_KINDS));
const isScheduled = hasStatus('SCHEDULED');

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
    return byKey(await this.runner.run(bySlugs({ slugs })));
  }

  async workingCopiesOf(
    visibility: PostVisibility,
    ids: readonly number[],
    runner = this.runner,
  ): Promise<Post[]> {
    return (await runner.run(workingCopies({ ...visibility, ids }))).map(toPost);
  }

  /** Returns the nearest published post on that side of each position, or null. */
  async neighbours(from: readonly NeighbourKey[]): Promise<(Post | null)[]> {
    const values = {
      ids: from.map(({ id }) => id),
      dates: from.map(({ date }) => date),
      sides: from.map(({ side }) => side),
    };
    const found = byKey(await this.runner.run(neighbours(values)));
    return from.map((_, place) => found.get(place) ?? null);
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

  /** The caller must have locked the original. */
  async lockWorkingCopy(tx: Transaction, originalId: number): Promise<Post | null> {
    const row = await tx.first(select(eq(posts.originalId, originalId)).for('no key update'));
    return row && toPost(row);
  }

  /** Locks the posts that the author wrote, co-wrote or commented on. */
  async lockInvolving(tx: Transaction, authorId: number): Promise<Post[]> {
    const commented = query
      .select({ id: comments.postId })
      .from(comments)
      .where(eq(comments.authorId, authorId));
    const involved = select(
      or(eq(posts.authorId, authorId), hasCoauthor(sql`${authorId}`), inArray(posts.id, commented)),
    );
    return (await tx.run(involved.orderBy(posts.id).for('no key update'))).map(toPost);
  }

  /** Locks the scheduled posts that are due, skipping those that another instance has locked. */
  async lockDue(tx: Transaction, now: Date, limit: number): Promise<Post[]> {
    const due = select(and(isScheduled, isNoWorkingCopy, lte(posts.sortDate, now)))
      .orderBy(posts.sortDate, posts.id)
      .limit(limit)
      .for('no key update', { skipLocked: true });
    return (await tx.run(due)).map(toPost);
  }

  async dueWorkingCopies(now: Date, limit: number): Promise<Post[]> {
    const due = select(and(isScheduled, not(isNoWorkingCopy), lte(posts.sortDate, now)));
    return (await this.runner.run(due.orderBy(posts.sortDate, posts.id).limit(limit))).map(toPost);
  }

  async idsTrashedBefore(time: Date, limit: number): Promise<number[]> {
    const old = query
      .select({ id: posts.id })
      .from(posts)
      .where(and(hasStatus('TRASHED'), lte(posts.trashedAt, time)));
    return (await this.runner.run(old.limit(limit))).map(({ id }) => id);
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
    return findFreeSlug(tx, [postSlugs.slug], wanted);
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
    if (post.originalId === null) await this.#reserveSlug(tx, post);
  }

  /** Keeps a former slug and a former public date, so that old addresses still lead to the post. */
  async update(tx: Transaction, before: Post, after: Post): Promise<void> {
    await tx.run(query.update(posts).set(toPostRow(after)).where(eq(posts.id, after.id)));
    if (after.slug !== before.slug) {
      const owner = await this.ownerOfSlug(tx, after.slug);
      const isOwn = owner !== null && (owner === after.id || owner === after.originalId);
      if (!isOwn) await this.#reserveSlug(tx, after);
    }
    const date = before.publicDate;
    if (date && date.getTime() !== after.publicDate?.getTime()) {
      await tx.run(
        query.insert(postDates).values({ postId: after.id, date }).onConflictDoNothing(),
      );
    }
  }

  /** Gives the author's posts to `newOwnerId`, who is then no longer their co-author. */
  async transferAll(tx: Transaction, fromId: number, newOwnerId: number): Promise<void> {
    const changes = { authorId: newOwnerId, coauthorIds: coauthorsWithout(newOwnerId) };
    await tx.run(query.update(posts).set(changes).where(eq(posts.authorId, fromId)));
  }

  async removeCoauthor(tx: Transaction, authorId: number): Promise<void> {
    await tx.run(
      query
        .update(posts)
        .set({ coauthorIds: coauthorsWithout(authorId) })
        .where(hasCoauthor(sql`${authorId}`)),
    );
  }

  /** Also deletes the post's comments, revisions, slugs and working copy. */
  async delete(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(posts).where(eq(posts.id, id)));
  }

  async #reserveSlug(tx: Transaction, { id, slug }: Pick<Post, 'id' | 'slug'>): Promise<void> {
    await tx.run(query.insert(postSlugs).values({ slug, postId: id }));
  }
}

function coauthorsWithout(id: number): SQL {
  return sql`jsonb_path_query_array(${posts.coauthorIds}, '$[*] ? (@ != $id)', jsonb_build_object('id', ${id}::int))`;
}

function byKey<Key>(rows: readonly (PostRow & { key: Key })[]): Map<Key, Post> {
  return new Map(rows.map((row) => [row.key, toPost(row)]));
}
