import { and, eq, gte, isNotNull, lt, type Placeholder, type SQL, sql } from 'drizzle-orm';
import type { List } from '../../domain/paging.ts';
import { oneOf } from '../../platform/db/columns.ts';
import { KeysetList, OWNER } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params } from '../../platform/db/statement.ts';
import { authors } from '../authors/author-tables.ts';
import { postTags, tags } from '../tags/tag-tables.ts';
import type { PostFilter, PostOrder, PostOwner } from './post-filter.ts';
import type { PostVisibility } from './post-policy.ts';
import { isPublished, isVisiblePost, postColumns, type PostRow, toPost } from './post-rows.ts';
import { posts } from './post-tables.ts';
import type { Post } from './post.ts';

const hasTag = (test: SQL) => sql`${posts.id} in (
  select ${postTags.postId} from ${postTags} where ${postTags.tagId} ${test})`;

const OWNERS = {
  blog: undefined,
  author: eq(posts.authorId, OWNER),
  tag: hasTag(sql`= ${OWNER}`),
};

/** Matches the ids that have these slugs. For one slug, `=` lets an index give sorted rows. */
function bySlug(table: typeof authors | typeof tags, slugs: Placeholder, count: number): SQL {
  const ids = sql`select ${table.id} from ${table} where ${isAnyOf(table.slug, slugs)}`;
  return count === 1 ? sql`= (${ids})` : sql`in (${ids})`;
}

type SlugFilter = Pick<PostFilter, 'authorSlugs' | 'tagSlugs'>;

/** Matches the posts of any of the filter's authors that have any of its tags. */
export function hasAuthorAndTag(
  { authorSlugs, tagSlugs }: SlugFilter,
  p: Params<SlugFilter>,
): SQL | undefined {
  return and(
    authorSlugs
      ? sql`${posts.authorId} ${bySlug(authors, p.authorSlugs, authorSlugs.length)}`
      : undefined,
    tagSlugs ? hasTag(bySlug(tags, p.tagSlugs, tagSlugs.length)) : undefined,
  );
}

/** A key that covers everything in the filter that changes the SQL of `hasAuthorAndTag`. */
export function shapeOfSlugs({ authorSlugs, tagSlugs }: SlugFilter): string {
  return [authorSlugs, tagSlugs].map((list) => list && list.length === 1).join();
}

function whereOf(owner: PostOwner, filter: PostFilter, p: Params<PostVisibility & PostFilter>) {
  const { statuses, publishedFrom, publishedBefore } = filter;
  const conditions = [
    OWNERS[owner],
    eq(posts.kind, p.kind),
    // The statuses are literals and not parameters, so that the planner knows how rare drafts are.
    statuses ? and(oneOf(posts.status, statuses), isVisiblePost(p)) : isPublished,
    hasAuthorAndTag(filter, p),
    // Compare `sortDate`, which is indexed and equals `publishedAt` whenever that is set.
    (publishedFrom ?? publishedBefore) && isNotNull(posts.publishedAt),
    publishedFrom && gte(posts.sortDate, p.publishedFrom),
    publishedBefore && lt(posts.sortDate, p.publishedBefore),
  ];
  return and(...conditions.flatMap((condition) => condition ?? []));
}

/** A key that covers everything in the filter that changes the SQL of `whereOf`. */
function shapeOf(filter: PostFilter): string {
  const { statuses, publishedFrom, publishedBefore } = filter;
  return `${statuses?.join()} ${shapeOfSlugs(filter)} ${!publishedFrom} ${!publishedBefore}`;
}

export class PostListRepository {
  constructor(private readonly runner: SqlRunner) {}

  list(
    owner: PostOwner,
    visibility: PostVisibility,
    filter: PostFilter,
    order: PostOrder,
  ): List<Post> {
    const byUpdate = order === 'RECENTLY_UPDATED';
    return new KeysetList(this.runner, {
      shape: `posts of ${owner} ${order} ${shapeOf(filter)}`,
      build: (p) => ({
        columns: postColumns,
        from: posts,
        where: whereOf(owner, filter, p),
        key: byUpdate ? posts.updatedAt : posts.sortDate,
        id: posts.id,
        descending: order !== 'OLDEST',
      }),
      values: { ...visibility, ...filter },
      toNode: toPost,
      positionOf: (row: PostRow) => ({
        key: (byUpdate ? row.updatedAt : (row.publishedAt ?? row.createdAt)).getTime(),
        id: row.id,
      }),
    });
  }
}
