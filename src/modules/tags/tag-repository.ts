import type { Slug } from '../../domain/slug.ts';
import { and, eq, type SQL, sql } from '../../platform/db/drizzle.ts';
import { findFreeSlug } from '../../platform/db/slugs.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { TagVisibility } from './tag-policy.ts';
import { isPublicTag, isVisibleTag, tagColumns, toTag, toTagRow } from './tag-rows.ts';
import { formerTagSlugs, tags } from './tag-tables.ts';
import { comparableName, type Tag } from './tag.ts';

type VisibleIds = TagVisibility & { ids: readonly number[] };

const select = (where: SQL | undefined) => query.select(tagColumns).from(tags).where(where);

const byIds = prepare((p: Params<VisibleIds>) =>
  select(and(isAnyOf(tags.id, p.ids), isVisibleTag(p))),
);
const children = prepare((p: Params<VisibleIds>) =>
  select(and(isAnyOf(tags.parentId, p.ids), isVisibleTag(p))).orderBy(tags.sortName, tags.id),
);
const publicBySlugs = prepare((p: Params<{ slugs: readonly Slug[] }>) =>
  select(and(isAnyOf(tags.slug, p.slugs), isPublicTag)),
);

export class TagRepository {
  constructor(private readonly runner: SqlRunner) {}

  async visibleByIds(
    visibility: TagVisibility,
    ids: readonly number[],
    runner = this.runner,
  ): Promise<Tag[]> {
    return (await runner.run(byIds({ ...visibility, ids }))).map(toTag);
  }

  /** The categories directly below any of these, by name. */
  async visibleChildren(visibility: TagVisibility, ids: readonly number[]): Promise<Tag[]> {
    return (await this.runner.run(children({ ...visibility, ids }))).map(toTag);
  }

  async publicBySlugs(slugs: readonly Slug[]): Promise<Tag[]> {
    return (await this.runner.run(publicBySlugs({ slugs }))).map(toTag);
  }

  /** Serializes the changes that editors make to tags, and returns every category. */
  async lockTree(tx: Transaction): Promise<Tag[]> {
    await tx.lock('tag tree');
    return (await tx.run(select(eq(tags.taxonomy, 'CATEGORY')))).map(toTag);
  }

  /** Waits for the edits that are giving these tags to posts, and blocks new ones. */
  async lock(tx: Transaction, ids: readonly number[]): Promise<Tag[]> {
    return (await tx.run(select(isAnyOf(tags.id, ids)).orderBy(tags.id).for('update'))).map(toTag);
  }

  /**
   * The plain tags that have the name in any letter case, oldest first. The lock keeps them from being
   * deleted as unused before a post is linked to one.
   */
  async plainByName(tx: Transaction, name: string): Promise<Tag[]> {
    const key = comparableName(name);
    // The stored key of `İzmir` has a combining dot.
    const stored = key.includes('i')
      ? sql`replace(${tags.nameKey}, ${'i\u0307'}, 'i')`
      : tags.nameKey;
    const found = select(and(sql`${stored} = ${key}`, eq(tags.taxonomy, 'TAG')));
    return (await tx.run(found.orderBy(tags.id).for('key share'))).map(toTag);
  }

  async hasSlug(tx: Transaction, slug: Slug): Promise<boolean> {
    return (await tx.first(select(eq(tags.slug, slug)))) !== null;
  }

  /** Skips former slugs too, so that a new tag does not take an address by accident. */
  freeSlug(tx: Transaction, wanted: Slug): Promise<Slug> {
    return findFreeSlug(tx, [tags.slug, formerTagSlugs.slug], wanted);
  }

  nextId(tx: Transaction): Promise<number> {
    return tx.nextId(tags);
  }

  async insert(tx: Transaction, tag: Tag): Promise<void> {
    await tx.run(query.insert(tags).values(toTagRow(tag)));
  }

  /** Keeps the former slug and taxonomy, so that the old address still leads to the tag. */
  async update(tx: Transaction, { id, slug, taxonomy }: Tag, after: Tag): Promise<void> {
    await tx.run(query.update(tags).set(toTagRow(after)).where(eq(tags.id, id)));
    if (slug === after.slug && taxonomy === after.taxonomy) return;
    await tx.run(
      query.insert(formerTagSlugs).values({ slug, taxonomy, tagId: id }).onConflictDoNothing(),
    );
  }

  /** Makes the current and former addresses of these tags lead to `intoId`. */
  async moveAddresses(tx: Transaction, ids: readonly number[], intoId: number): Promise<void> {
    await tx.run(sql`insert into ${formerTagSlugs} (slug, taxonomy, tag_id)
      select slug, taxonomy, ${intoId}::int from ${tags} where ${isAnyOf(tags.id, ids)}
      union select slug, taxonomy, ${intoId}::int from ${formerTagSlugs} where ${isAnyOf(formerTagSlugs.tagId, ids)}
      on conflict do nothing`);
  }

  /** Deletes tags that no post has. `moved` gives each of their children its new parent. */
  async delete(tx: Transaction, ids: readonly number[], moved: readonly Tag[]): Promise<void> {
    // A moved category may get the name and the parent that another row still has. No name starts
    // with a space, so these keys clash with none.
    const changed = isAnyOf(tags.id, [...ids, ...moved.map(({ id }) => id)]);
    await tx.run(
      query
        .update(tags)
        .set({ nameKey: sql`' ' || ${tags.id}` })
        .where(changed),
    );
    for (const tag of moved) await this.update(tx, tag, tag);
    await tx.run(query.delete(tags).where(isAnyOf(tags.id, ids)));
  }
}
