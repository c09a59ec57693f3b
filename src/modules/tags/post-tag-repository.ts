import { groupBy } from '../../domain/group-by.ts';
import { foldCase } from '../../domain/text.ts';
import { and, eq, notExists, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { menuItems } from '../menus/menu-tables.ts';
import type { TagChoice } from './tag-choice.ts';
import type { TagRepository } from './tag-repository.ts';
import { tagColumns, toTag } from './tag-rows.ts';
import { formerTagSlugs, postTags, tags } from './tag-tables.ts';
import { makeTagSlug, Tag } from './tag.ts';

const PLAIN_TAG = {
  taxonomy: 'TAG',
  parentId: null,
  description: null,
  image: null,
  isKept: false,
} as const;

const ofPosts = prepare((p: Params<{ postIds: readonly number[] }>) =>
  query
    .select({ ...tagColumns, postId: postTags.postId })
    .from(postTags)
    .innerJoin(tags, eq(tags.id, postTags.tagId))
    .where(isAnyOf(postTags.postId, p.postIds))
    .orderBy(postTags.position),
);

const isUnused = and(
  eq(tags.isKept, false),
  notExists(query.select().from(postTags).where(eq(postTags.tagId, tags.id))),
  notExists(query.select().from(menuItems).where(eq(menuItems.tagId, tags.id))),
  notExists(query.select().from(formerTagSlugs).where(eq(formerTagSlugs.tagId, tags.id))),
);

/** Stores which posts have which tags. */
export class PostTagRepository {
  constructor(
    private readonly runner: SqlRunner,
    private readonly tags: TagRepository,
  ) {}

  /** Returns each post's tags, in the order that its writer gave them. */
  async ofPosts(postIds: readonly number[], runner = this.runner): Promise<Tag[][]> {
    const byPost = groupBy(await runner.run(ofPosts({ postIds })), (row) => row.postId);
    return postIds.map((id) => byPost.get(id)?.map(toTag) ?? []);
  }

  /** The posts, of any status, that have one of the tags. */
  async postIdsWith(tx: Transaction, tagIds: readonly number[]): Promise<number[]> {
    const found = query.selectDistinct({ postId: postTags.postId }).from(postTags);
    return (await tx.run(found.where(isAnyOf(postTags.tagId, tagIds)))).map(({ postId }) => postId);
  }

  /** Replaces the post's tags. Creates missing tags, and deletes those that are left unused. */
  async set(tx: Transaction, postId: number, { names, categoryIds }: TagChoice): Promise<void> {
    const links = query.delete(postTags).where(eq(postTags.postId, postId));
    const removed = await tx.run(links.returning({ tagId: postTags.tagId }));
    const tagIds = new Set([...categoryIds, ...(await this.#findOrCreate(tx, names))]);
    if (tagIds.size > 0) {
      await tx.run(
        query
          .insert(postTags)
          .values([...tagIds].map((tagId, position) => ({ postId, tagId, position }))),
      );
    }
    if (removed.length > 0) {
      const removedIds = removed.map((row) => row.tagId);
      await tx.run(query.delete(tags).where(and(isAnyOf(tags.id, removedIds), isUnused)));
    }
  }

  /** Takes the tags from every post, and gives those posts `intoId` in their place, if that is set. */
  async replace(tx: Transaction, tagIds: readonly number[], intoId: number | null): Promise<void> {
    const isReplaced = isAnyOf(postTags.tagId, tagIds);
    if (intoId !== null) {
      await tx.run(sql`insert into ${postTags} (post_id, tag_id, position)
        select post_id, ${intoId}::int, min(position) from ${postTags} where ${isReplaced} group by post_id
        on conflict do nothing`);
    }
    await tx.run(query.delete(postTags).where(isReplaced));
  }

  async #findOrCreate(tx: Transaction, names: readonly string[]): Promise<number[]> {
    if (names.length === 0) return [];
    const isNamed = and(isAnyOf(tags.nameKey, names.map(foldCase)), eq(tags.taxonomy, 'TAG'));
    const known = await tx.run(
      query.select({ id: tags.id, nameKey: tags.nameKey }).from(tags).where(isNamed),
    );
    const ids = [];
    for (const name of names) {
      ids.push(
        known.find((tag) => tag.nameKey === foldCase(name))?.id ?? (await this.#create(tx, name)),
      );
    }
    return ids;
  }

  async #create(tx: Transaction, name: string): Promise<number> {
    // With only a lock per slug, two posts that list new tags in opposite orders would deadlock.
    await tx.lock('new tags');
    const [existing] = await this.tags.plainByName(tx, name);
    if (existing) return existing.id;
    const now = new Date();
    const slug = await this.tags.freeSlug(tx, makeTagSlug(name));
    const id = await this.tags.nextId(tx);
    await this.tags.insert(
      tx,
      new Tag({ ...PLAIN_TAG, id, name, slug, createdAt: now, updatedAt: now }),
    );
    return id;
  }
}
