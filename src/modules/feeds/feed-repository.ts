import type { PostUrlParts } from '../../domain/site.ts';
import { and, between, eq, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import { mediaUses } from '../media/media-tables.ts';
import { isPublished } from '../posts/post-rows.ts';
import { postHtml, posts } from '../posts/post-tables.ts';

/** A range of public posts and pages, by id, that fits in one sitemap file. */
export interface SitemapPart {
  readonly firstId: number;
  readonly lastId: number;
  readonly count: number;
  /** Changes when a post in the range is changed, added or removed. */
  readonly digest: string;
}

/** A part has at most `addresses` entries, and exceeds `bytes` by less than one entry. */
interface SitemapLimits {
  readonly addresses: number;
  readonly bytes: number;
  readonly bytesWithoutSlug: number;
}

export interface SitemapRow extends PostUrlParts {
  readonly id: number;
  readonly updatedAt: Date;
}

const publishedHtml = prepare((p: Params<{ postId: number }>) =>
  query
    .select({ html: postHtml.html })
    .from(postHtml)
    .innerJoin(posts, eq(posts.id, postHtml.postId))
    .where(and(eq(posts.id, p.postId), isPublished)),
);

const bodySummaries = prepare((p: Params<{ postIds: readonly number[] }>) =>
  query
    .select({
      postId: postHtml.postId,
      digest: sql<string>`hashtextextended(${postHtml.html}, 0)::text`.as('digest'),
      uploadKeys: sql<string[]>`to_json(array(
        select key from ${mediaUses} uses where uses.post_id = post_html.post_id order by key))`.as(
        'upload_keys',
      ),
    })
    .from(postHtml)
    .where(isAnyOf(postHtml.postId, p.postIds)),
);

// Percent-encoding at most triples a slug's bytes. Each entry counts as at least `bytes /
// addresses`, so one running total keeps a part within both limits.
const weight = (p: Params<SitemapLimits>) => sql`greatest(
  ${p.bytesWithoutSlug}::int + 3 * octet_length(${posts.slug}),
  ${p.bytes}::int / ${p.addresses}::int)`;

const isInSitemap = sql`${isPublished} and (${posts.customSeo} -> 'noIndex') is distinct from 'true'`;

const sitemapParts = prepare(
  (p: Params<SitemapLimits>) => sql<SitemapPart>`
  select min(id) as first_id, max(id) as last_id, count(*)::int as count, sum(hash)::text as digest
  from (
    select id, hashtextextended(concat_ws(' ', id, kind, slug, sort_date, updated_at), 0) as hash,
      (sum(${weight(p)}) over (order by id) - 1) / ${p.bytes}::int as part
    from ${posts} where ${isInSitemap}
  ) weighed
  group by part order by part`,
);

const sitemapRows = prepare((p: Params<{ firstId: number; lastId: number; limit: number }>) =>
  query
    .select({
      id: posts.id,
      kind: posts.kind,
      slug: posts.slug,
      date: sql<Date>`${posts.sortDate}`.as('date'),
      updatedAt: posts.updatedAt,
    })
    .from(posts)
    .where(and(between(posts.id, p.firstId, p.lastId), isInSitemap))
    .orderBy(posts.id)
    .limit(p.limit),
);

export class FeedRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Null if the post is no longer public. */
  async publishedHtml(postId: number): Promise<string | null> {
    return (await this.runner.first(publishedHtml({ postId })))?.html ?? null;
  }

  /** A digest of each post's `html`, and the keys of the uploads that the post names. */
  bodySummaries(
    postIds: readonly number[],
  ): Promise<{ postId: number; digest: string; uploadKeys: string[] }[]> {
    return this.runner.run(bodySummaries({ postIds }));
  }

  sitemapParts(limits: SitemapLimits): Promise<SitemapPart[]> {
    return this.runner.run(sitemapParts(limits));
  }

  sitemapRows(firstId: number, lastId: number, limit: number): Promise<SitemapRow[]> {
    return this.runner.run(sitemapRows({ firstId, lastId, limit }));
  }
}
