import { and, eq, gte, isNotNull, lt, type SQL, sql } from 'drizzle-orm';
import { KeysetList, OWNER } from '../db/keyset-list.ts';
import { isPublished, isVisiblePost, postColumns, type PostRow, toPost } from '../db/post-rows.ts';
import type { Session } from '../db/session.ts';
import { isAnyOf, slot } from '../db/statement.ts';
import { authors, posts, postTags, tags } from '../db/tables.ts';
import type { List } from '../domain/paging.ts';
import type { PostFilter, PostOrder } from './post-filter.ts';
import type { PostReach } from './post-policy.ts';
import type { Post } from './post.ts';

const hasTag = (test: SQL) => sql`${posts.id} in (
  select ${postTags.postId} from ${postTags} where ${postTags.tagId} ${test})`;

const OWNERS = {
  blog: undefined,
  author: eq(posts.authorId, OWNER),
  tag: hasTag(sql`= ${OWNER}`),
};

export type PostOwner = keyof typeof OWNERS;

/** What each part of a filter adds when it is set. */
const CONDITIONS = {
  statuses: and(isAnyOf(posts.status, slot('statuses')), isVisiblePost),
  authorSlugs: sql`${posts.authorId} in (
    select ${authors.id} from ${authors} where ${isAnyOf(authors.slug, slot('authorSlugs'))})`,
  tagSlugs: hasTag(
    sql`in (select ${tags.id} from ${tags} where ${isAnyOf(tags.slug, slot('tagSlugs'))})`,
  ),
  // The sort date is the publication date wherever there is one, and it has the index.
  publishedFrom: and(isNotNull(posts.publishedAt), gte(posts.sortDate, slot('publishedFrom'))),
  publishedBefore: and(isNotNull(posts.publishedAt), lt(posts.sortDate, slot('publishedBefore'))),
};

const OPTIONAL = [
  'statuses',
  'authorSlugs',
  'tagSlugs',
  'publishedFrom',
  'publishedBefore',
] as const;

export class PostListRepository {
  constructor(private readonly session: Session) {}

  list(owner: PostOwner, reach: PostReach, filter: PostFilter, order: PostOrder): List<Post> {
    const used = OPTIONAL.filter((name) => filter[name] !== null);
    const byUpdate = order === 'RECENTLY_UPDATED';
    return new KeysetList<PostRow, Post>(this.session, {
      shape: `posts of ${owner} ${order} ${used.join()}`,
      build: () => ({
        columns: postColumns,
        from: posts,
        where: and(
          OWNERS[owner],
          eq(posts.kind, slot('kind')),
          filter.statuses ? undefined : isPublished,
          ...used.map((name) => CONDITIONS[name]),
        ),
        key: byUpdate ? posts.updatedAt : posts.sortDate,
        id: posts.id,
        descending: order !== 'OLDEST',
      }),
      values: { ...reach, ...filter },
      toNode: toPost,
      positionOf: (row) => ({
        key: (byUpdate ? row.updatedAt : (row.publishedAt ?? row.createdAt)).getTime(),
        id: row.id,
      }),
    });
  }
}
