import { COMMENT_RENDERER_VERSION } from '../../content/render-settings.ts';
import type { PostSource, Source } from '../../content/source.ts';
import { and, count, desc, eq, lt, type SQL, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { comments, hasOldHtml } from '../comments/comment-tables.ts';
import { primaryLanguageOf } from '../posts/post-rows.ts';
import { postHtml, posts, revisions } from '../posts/post-tables.ts';
import type { PostSummary } from '../posts/post.ts';

/** Which bodies to render: all, or those that were made by another renderer or for another language. */
export type Scope = 'all' | 'outdated';

/** What posts are rendered with now. */
export interface RenderContext {
  readonly rendererVersion: string;
  readonly siteLanguage: string;
}

export type StoredPost = PostSource & { readonly id: number; readonly version: number };
type StoredComment = Source & { readonly id: number };

const POSTS_PER_BATCH = 50;
/** A batch of posts ends with the post that brings its sources to this size. */
const BYTES_PER_BATCH = 500_000;
const COMMENTS_PER_BATCH = 500;

const withPosts = eq(posts.id, postHtml.postId);
const postsIn = (scope: Scope, { rendererVersion, siteLanguage }: RenderContext) =>
  scope === 'all'
    ? undefined
    : sql`${postHtml.renderVersion} <> ${rendererVersion}::text || ' ' || ${primaryLanguageOf(siteLanguage)}`;
const commentsIn = (scope: Scope) => (scope === 'all' ? undefined : hasOldHtml);

/** Finds stored bodies and replaces what was made from them, whoever may see them. */
export class RerenderRepository {
  constructor(private readonly runner: SqlRunner) {}

  async count(scope: Scope, current: RenderContext): Promise<{ posts: number; comments: number }> {
    const counted = query.select({ count: sql<number>`${count()}::int`.as('count') });
    const ofPosts = await this.runner.one(
      counted.from(postHtml).innerJoin(posts, withPosts).where(postsIn(scope, current)),
    );
    const ofComments = await this.runner.one(counted.from(comments).where(commentsIn(scope)));
    return { posts: ofPosts.count, comments: ofComments.count };
  }

  /** The next batch of posts whose ids are below `before`, highest id first. */
  nextPosts(scope: Scope, current: RenderContext, before: number): Promise<StoredPost[]> {
    const ids = query
      .select({ id: postHtml.postId })
      .from(postHtml)
      .innerJoin(posts, withPosts)
      .where(and(lt(postHtml.postId, before), postsIn(scope, current)))
      .orderBy(desc(postHtml.postId))
      .limit(POSTS_PER_BATCH);
    return this.runner.run(sql<StoredPost>`
      select id, uid, version, format, content, language from (
        select id, uid, ${posts.version}, ${posts.format}, content,
          coalesce(custom_language, ${current.siteLanguage}) as language,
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

  /** A deleted post has no row. */
  currentVersions(
    tx: Transaction,
    ids: readonly number[],
  ): Promise<Pick<StoredPost, 'id' | 'version' | 'content'>[]> {
    const { id, version } = posts;
    const isCurrent = and(eq(revisions.postId, id), eq(revisions.version, version));
    const selected = query.select({ id, version, content: revisions.content });
    return tx.run(selected.from(posts).innerJoin(revisions, isCurrent).where(isAnyOf(id, ids)));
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
