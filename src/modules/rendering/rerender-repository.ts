import { and, count, desc, eq, lt, ne, type SQL, sql } from 'drizzle-orm';
import { COMMENT_RENDERER_VERSION } from '../../content/render-settings.ts';
import type { PostSource, Source } from '../../content/source.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { comments, hasOldHtml } from '../comments/comment-tables.ts';
import { postHtml, posts, revisions } from '../posts/post-tables.ts';
import type { Post, PostSummary } from '../posts/post.ts';

/** Which bodies to render: all, or those that another version of the renderer made. */
export type Scope = 'all' | { readonly postVersion: string };

export type StoredPost = PostSource & { readonly id: number; readonly version: number };
export type StoredComment = Source & { readonly id: number };

const POSTS_PER_BATCH = 50;
/** A batch of posts ends with the post that brings its sources to this size. */
const BYTES_PER_BATCH = 500_000;
const COMMENTS_PER_BATCH = 500;

const postsIn = (scope: Scope) =>
  scope === 'all' ? undefined : ne(postHtml.renderVersion, scope.postVersion);
const commentsIn = (scope: Scope) => (scope === 'all' ? undefined : hasOldHtml);

/** Finds stored bodies and replaces what was made from them, whoever may see them. */
export class RerenderRepository {
  constructor(private readonly runner: SqlRunner) {}

  async count(scope: Scope): Promise<{ posts: number; comments: number }> {
    const counted = query.select({ count: sql<number>`${count()}::int`.as('count') });
    const ofPosts = await this.runner.one(counted.from(postHtml).where(postsIn(scope)));
    const ofComments = await this.runner.one(counted.from(comments).where(commentsIn(scope)));
    return { posts: ofPosts.count, comments: ofComments.count };
  }

  /** The next batch of posts whose ids are below `before`, highest id first. */
  nextPosts(scope: Scope, before: number): Promise<StoredPost[]> {
    const ids = query
      .select({ id: postHtml.postId })
      .from(postHtml)
      .where(and(lt(postHtml.postId, before), postsIn(scope)))
      .orderBy(desc(postHtml.postId))
      .limit(POSTS_PER_BATCH);
    return this.runner.run(sql<StoredPost>`
      select id, uid, version, format, content from (
        select id, uid, ${posts.version}, ${posts.format}, content,
          sum(octet_length(content)) over (order by id desc) - octet_length(content) as bytes_before
        from ${posts} join ${revisions} on post_id = id and ${eq(revisions.version, posts.version)}
        where id in ${ids}
      ) batch where bytes_before < ${BYTES_PER_BATCH} order by id desc`);
  }

  nextComments(scope: Scope, before: number): Promise<StoredComment[]> {
    const { id, content, format } = comments;
    const wanted = query
      .select({ id, content, format })
      .from(comments)
      .where(and(lt(id, before), commentsIn(scope)));
    return this.runner.run(wanted.orderBy(desc(id)).limit(COMMENTS_PER_BATCH));
  }

  /** Reads the fields that an edit may have changed. A deleted post has no row. */
  currentPosts(
    tx: Transaction,
    ids: readonly number[],
  ): Promise<Pick<Post, 'id' | 'version' | 'title' | 'customExcerpt'>[]> {
    const { id, version, title, customExcerpt } = posts;
    return tx.run(
      query.select({ id, version, title, customExcerpt }).from(posts).where(isAnyOf(id, ids)),
    );
  }

  /** Changes neither `updatedAt` nor `version`. */
  async setSummaries(
    tx: Transaction,
    rows: readonly (PostSummary & { id: number })[],
  ): Promise<void> {
    const ids = rows.map(({ id }) => id);
    // Locking in order of id, as other writes to several posts do, avoids a deadlock.
    const wanted = query.select({ id: posts.id }).from(posts).where(isAnyOf(posts.id, ids));
    await tx.run(wanted.orderBy(posts.id).for('no key update'));
    await tx.run(sql`
      update ${posts} set made_excerpt = "madeExcerpt", reading_minutes = "readingMinutes", word_count = "wordCount"
      from ${records(rows)} given (id int, "madeExcerpt" text, "readingMinutes" int, "wordCount" int)
      where ${posts.id} = given.id`);
  }

  /** Skips a comment that was edited or deleted meanwhile. Returns whether any html changed. */
  async setCommentHtml(
    tx: Transaction,
    rows: readonly (StoredComment & { html: string })[],
  ): Promise<boolean> {
    const updated = await tx.run(sql<{ isChanged: boolean }>`
      update ${comments} set html = given.html, render_version = ${COMMENT_RENDERER_VERSION}
      from ${records(rows)} given (id int, content text, html text)
        cross join lateral (select html from ${comments} where id = given.id offset 0) old_row
      where ${comments.id} = given.id and ${comments.content} = given.content
      returning given.html <> old_row.html as is_changed`);
    return updated.some(({ isChanged }) => isChanged);
  }
}

function records(rows: readonly object[]): SQL {
  return sql`json_to_recordset(${JSON.stringify(rows)}::text::json)`;
}
