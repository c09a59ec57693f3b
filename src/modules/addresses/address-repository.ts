import type { Taxonomy } from '../../domain/enums.ts';
import { sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { AuthorVisibility } from '../authors/author-policy.ts';
import {
  authorColumns,
  isPublicAuthor,
  isVisibleAuthor,
  toAuthor,
} from '../authors/author-rows.ts';
import { authors, formerAuthorSlugs } from '../authors/author-tables.ts';
import type { Author } from '../authors/author.ts';
import type { PostVisibility } from '../posts/post-policy.ts';
import { isVisiblePost, postColumns, toPost } from '../posts/post-rows.ts';
import { postDates, postPaths, posts, postSlugs } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import type { TagVisibility } from '../tags/tag-policy.ts';
import { isPublicTag, isVisibleTag, tagColumns, toTag } from '../tags/tag-rows.ts';
import { formerTagSlugs, tags } from '../tags/tag-tables.ts';
import type { Tag } from '../tags/tag.ts';

/** Something that has, or once had, the slug or imported path `key`. */
export interface Found<Thing> {
  readonly key: string;
  readonly thing: Thing;
  readonly isPublic: boolean;
  readonly isVisible: boolean;
}

/** `formerDates` are in milliseconds. */
export type FoundPost = Found<Post> & { readonly formerDates: readonly number[] };
/** `taxonomy` is the one that the tag had together with the slug. */
export type FoundTag = Found<Tag> & { readonly taxonomy: Taxonomy };

type Keys = { keys: readonly string[] };

const key = sql<string>`found.key`.as('key');

const postsByKeys = prepare((p: Params<PostVisibility & Keys>) =>
  query
    .select({
      ...postColumns,
      key,
      isVisible: sql<boolean>`${isVisiblePost(p)}`.as('is_visible'),
      formerDates: sql<number[]>`to_json(array(select (extract(epoch from date) * 1000)::int8
        from ${postDates} where ${postDates.postId} = ${posts.id}))`.as('former_dates'),
    })
    .from(posts)
    .innerJoin(
      sql`(select slug as key, post_id from ${postSlugs} where ${isAnyOf(postSlugs.slug, p.keys)}
        union all select path, post_id from ${postPaths} where ${isAnyOf(postPaths.path, p.keys)}) found`,
      sql`found.post_id = ${posts.id}`,
    ),
);

// Of two that had the same slug, the newer comes first.
const tagsByKeys = prepare((p: Params<TagVisibility & Keys>) =>
  query
    .select({
      ...tagColumns,
      key,
      keyTaxonomy: sql<Taxonomy>`found.taxonomy`.as('key_taxonomy'),
      isPublic: sql<boolean>`${isPublicTag}`.as('is_public'),
      isVisible: sql<boolean>`${isVisibleTag(p)}`.as('is_visible'),
    })
    .from(tags)
    .innerJoin(
      sql`(select slug as key, taxonomy, id as tag_id from ${tags} where ${isAnyOf(tags.slug, p.keys)}
        union select slug, taxonomy, tag_id from ${formerTagSlugs} where ${isAnyOf(formerTagSlugs.slug, p.keys)}) found`,
      sql`found.tag_id = ${tags.id}`,
    )
    .orderBy(sql`${tags.slug} = found.key desc, ${tags.id} desc`),
);

const authorsByKeys = prepare((p: Params<AuthorVisibility & Keys>) =>
  query
    .select({
      ...authorColumns,
      key,
      isPublic: sql<boolean>`${isPublicAuthor}`.as('is_public'),
      isVisible: sql<boolean>`coalesce(${isVisibleAuthor(p)}, false)`.as('is_visible'),
    })
    .from(authors)
    .innerJoin(
      sql`(select slug as key, id as author_id from ${authors} where ${isAnyOf(authors.slug, p.keys)}
        union select slug, author_id from ${formerAuthorSlugs} where ${isAnyOf(formerAuthorSlugs.slug, p.keys)}) found`,
      sql`found.author_id = ${authors.id}`,
    )
    .orderBy(sql`${authors.slug} = found.key desc, ${authors.id} desc`),
);

/**
 * Finds things by current and former slugs. It also returns hidden things, because a redirect to one
 * must be hidden too. The caller must check `isPublic` or `isVisible`.
 */
export class AddressRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** A key is a slug, or a path that a post had before an import. */
  async posts(visibility: PostVisibility, keys: readonly string[]): Promise<FoundPost[]> {
    const rows = await this.runner.run(postsByKeys({ ...visibility, keys }));
    return rows.map(({ key, isVisible, formerDates, ...row }) => {
      const thing = toPost(row);
      return { key, thing, isPublic: thing.isPublic, isVisible, formerDates };
    });
  }

  async tags(visibility: TagVisibility, keys: readonly string[]): Promise<FoundTag[]> {
    if (keys.length === 0) return [];
    const rows = await this.runner.run(tagsByKeys({ ...visibility, keys }));
    return rows.map(({ key, isPublic, isVisible, keyTaxonomy, ...row }) => ({
      key,
      thing: toTag(row),
      isPublic,
      isVisible,
      taxonomy: keyTaxonomy,
    }));
  }

  async authors(visibility: AuthorVisibility, keys: readonly string[]): Promise<Found<Author>[]> {
    if (keys.length === 0) return [];
    const rows = await this.runner.run(authorsByKeys({ ...visibility, keys }));
    return rows.map(({ key, isPublic, isVisible, ...row }) => ({
      key,
      thing: toAuthor(row),
      isPublic,
      isVisible,
    }));
  }
}
