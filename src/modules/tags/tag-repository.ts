import { and, eq, notExists, type SQL, sql } from 'drizzle-orm';
import type { List } from '../../domain/paging.ts';
import type { Slug } from '../../domain/slug.ts';
import { foldCase, sortName, withoutDotOnI } from '../../domain/text.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import { findFreeSlug } from '../../platform/db/slugs.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { isPublishedPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import { postTags, tags } from './tag-tables.ts';
import { makeTagSlug, Tag, type TagFields } from './tag.ts';

const columns = columnsExcept(tags, 'nameKey', 'sortName');

// A tag that only drafts have would reveal their topic. "offset 0" makes the subquery stop at the
// first match. Without it, the planner joins both tables in full.
const isPublic = sql`exists (
  select from ${postTags} join ${posts} on ${posts.id} = ${postTags.postId}
  where ${postTags.tagId} = ${tags.id} and ${isPublishedPost} offset 0)`;

const selectPublic = (where: SQL) => query.select(columns).from(tags).where(and(where, isPublic));
const publicByIds = prepare((p: Params<{ ids: readonly number[] }>) =>
  selectPublic(isAnyOf(tags.id, p.ids)),
);
const publicBySlugs = prepare((p: Params<{ slugs: readonly Slug[] }>) =>
  selectPublic(isAnyOf(tags.slug, p.slugs)),
);

const ofPosts = prepare((p: Params<{ postIds: readonly number[] }>) =>
  query
    .select({ ...columns, postId: postTags.postId })
    .from(postTags)
    .innerJoin(tags, eq(tags.id, postTags.tagId))
    .where(isAnyOf(postTags.postId, p.postIds))
    .orderBy(postTags.position),
);

export class TagRepository {
  constructor(private readonly runner: SqlRunner) {}

  async publicByIds(ids: readonly number[]): Promise<Tag[]> {
    return (await this.runner.run(publicByIds({ ids }))).map((row) => new Tag(row));
  }

  async publicBySlugs(slugs: readonly Slug[]): Promise<Tag[]> {
    return (await this.runner.run(publicBySlugs({ slugs }))).map((row) => new Tag(row));
  }

  publicList(): List<Tag> {
    return new KeysetList<TagFields & { sortName: string }, Tag>(this.runner, {
      shape: 'tags',
      build: () => ({
        columns: { ...columns, sortName: tags.sortName },
        from: tags,
        where: isPublic,
        key: tags.sortName,
        id: tags.id,
        descending: false,
      }),
      values: {},
      toNode: (row) => new Tag(row),
      positionOf: (row) => ({ key: row.sortName, id: row.id }),
    });
  }

  /** Returns each post's tags, in the order that its writer gave them. */
  async ofPosts(postIds: readonly number[], runner = this.runner): Promise<Tag[][]> {
    const byPost = new Map<number, Tag[]>(postIds.map((id) => [id, []]));
    for (const row of await runner.run(ofPosts({ postIds }))) {
      byPost.get(row.postId)?.push(new Tag(row));
    }
    return postIds.map((id) => byPost.get(id) ?? []);
  }

  /** Replaces the post's tags. Creates missing tags, and deletes those left without a post. */
  async setForPost(tx: Transaction, postId: number, names: readonly string[]): Promise<void> {
    const links = query.delete(postTags).where(eq(postTags.postId, postId));
    const removed = await tx.run(links.returning({ tagId: postTags.tagId }));
    if (names.length > 0) {
      const tagIds = await this.#findOrCreate(tx, names);
      const rows = tagIds.map((tagId, position) => ({ postId, tagId, position }));
      await tx.run(query.insert(postTags).values(rows));
    }
    if (removed.length > 0) {
      const isUnused = notExists(query.select().from(postTags).where(eq(postTags.tagId, tags.id)));
      const removedIds = removed.map((row) => row.tagId);
      await tx.run(query.delete(tags).where(and(isAnyOf(tags.id, removedIds), isUnused)));
    }
  }

  /** Returns the ids of the tags with these names, in the same order, and each only once. */
  async #findOrCreate(tx: Transaction, names: readonly string[]): Promise<number[]> {
    const keys = names.map((name) => foldCase(name));
    const known = await tx.run(query.select().from(tags).where(isAnyOf(tags.nameKey, keys)));
    const ids = new Set<number>();
    for (const name of names) {
      const found = known.find((tag) => tag.nameKey === foldCase(name));
      ids.add(found?.id ?? (await this.#create(tx, name)));
    }
    return [...ids];
  }

  async #create(tx: Transaction, name: string): Promise<number> {
    // With only a lock per slug, two posts that list new tags in opposite orders would deadlock.
    await tx.lock('new tags');
    const existing = await this.#findIgnoringDotOnI(tx, name);
    if (existing !== null) return existing;
    const now = new Date();
    const slug = await findFreeSlug(tx, tags.slug, makeTagSlug(name));
    const keys = { nameKey: foldCase(name), sortName: sortName(name) };
    const { id } = await tx.one(
      query
        .insert(tags)
        .values({ name, slug, ...keys, createdAt: now, updatedAt: now })
        .onConflictDoUpdate({ target: tags.nameKey, set: { nameKey: keys.nameKey } })
        .returning({ id: tags.id }),
    );
    return id;
  }

  /** `İzmir` and `izmir` differ only in case, but the stored key of the first has a combining dot. */
  async #findIgnoringDotOnI(tx: Transaction, name: string): Promise<number | null> {
    const key = withoutDotOnI(foldCase(name));
    if (!key.includes('i')) return null;
    const isSame = sql`replace(${tags.nameKey}, ${'i\u0307'}, 'i') = ${key}`;
    const select = query.select({ id: tags.id }).from(tags).where(isSame);
    // The lock keeps the tag from being deleted as unused before the post is linked to it.
    return (await tx.first(select.orderBy(tags.id).for('key share')))?.id ?? null;
  }
}
