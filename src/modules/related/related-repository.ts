import { sql } from 'drizzle-orm';
import { groupBy } from '../../domain/group-by.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import { isPublishedPost, postColumns, primaryLanguageOf, toPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import { postTags } from '../tags/tag-tables.ts';

// These bound the work for a tag that most posts have. Tags with more posts count as equally common.
const MAX_COUNTED = sql.raw('1000');
const MAX_CANDIDATES = sql.raw('200');

interface Values {
  readonly ids: readonly number[];
  readonly siteLanguage: string;
  readonly first: number;
}

/** Selects `post_id`, `related_id` and `place`. The newest posts are candidates too, and rank last. */
function ranked(p: Params<Values>) {
  const language = primaryLanguageOf(p.siteLanguage);
  return sql`
    with wanted as materialized (
      select id, coalesce(original_id, id) as own_id, ${language} as language from ${posts} where ${isAnyOf(posts.id, p.ids)}
    ), own_tags as materialized (
      select wanted.*, tag_id from wanted cross join lateral (
        select tag_id from ${postTags} where post_id = wanted.id offset 0) links
    ), tagged as materialized (
      select used.*, newest.* from (select distinct tag_id, language from own_tags) used cross join lateral (
        select id, sort_date, count(*) over () as size from (
          select post.* from (select post_id from ${postTags} where tag_id = used.tag_id order by post_id desc) links
          cross join lateral (select id, sort_date from ${posts}
            where id = links.post_id and ${isPublishedPost} and ${language} = used.language offset 0) post
          order by links.post_id desc limit ${MAX_COUNTED}
        ) counted order by sort_date desc, id desc limit ${MAX_CANDIDATES}) newest
    ), recent as materialized (
      select used.*, newest.* from (select distinct language from wanted) used cross join lateral (
        select id, sort_date from ${posts} where ${isPublishedPost} and ${language} = used.language
        order by sort_date desc, id desc limit ${p.first}::int + 1) newest
    )
    select post_id, id as related_id, row_number() over (
      partition by post_id order by min(size) nulls last, sum(1.0 / size) desc, sort_date desc, id desc) as place
    from (
      select own_tags.id as post_id, own_id, tagged.id, sort_date, size from own_tags join tagged using (tag_id, language)
      union all select wanted.id, own_id, recent.id, sort_date, null from wanted join recent using (language)
    ) candidates where id <> own_id group by post_id, id, sort_date`;
}

const related = prepare((p: Params<Values>) =>
  query
    .select({ ...postColumns, key: sql<number>`ranked.post_id`.as('key') })
    .from(posts)
    .innerJoin(
      sql`(${ranked(p)}) ranked`,
      sql`ranked.related_id = ${posts.id} and ranked.place <= ${p.first}::int`,
    )
    .orderBy(sql`ranked.place`),
);

export class RelatedRepository {
  constructor(private readonly runner: SqlRunner) {}

  /**
   * For each post, the `first` best of the other published posts in its language: by the rarest tag
   * in common, then by the other tags in common, and then by date.
   */
  async of(values: Values): Promise<Post[][]> {
    const byPost = groupBy(await this.runner.run(related(values)), ({ key }) => key);
    return values.ids.map((id) => byPost.get(id)?.map(toPost) ?? []);
  }
}
