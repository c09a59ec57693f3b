const differ = (a, b) => `exists ((${a} except all ${b}) union all (${b} except all ${a}))`;

const RULES = {
  'counts of comments': differ(
    'select id, comment_count, pending_count, spam_count from posts',
    `select p.id, count(*) filter (where c.status = 'APPROVED'), count(*) filter (where c.status = 'PENDING'),
      count(*) filter (where c.status = 'SPAM') from posts p left join comments c on c.post_id = p.id group by 1`,
  ),
  totals: differ(
    `select scope, scope_id, subject, post_status, sum(amount) from totals group by 1, 2, 3, 4 having sum(amount) <> 0`,
    `select scope, scope_id, subject, status, count(*) from (
      select 'blog' as scope, 0 as scope_id, subject, status from counted
      union all select 'author', a.id, subject, status from counted
        join authors a on a.id = author_id or coauthor_ids @> to_jsonb(a.id)
      union all select 'month', to_char(utc, 'YYYY')::int * 12 + to_char(utc, 'MM')::int - 1, subject, status
        from counted where subject = kind) scoped group by 1, 2, 3, 4`,
  ),
  'tag listings': differ('select * from tag_listings', 'select * from listed'),
  'tag totals': differ(
    'select * from tag_totals',
    'select tag_id, count(*) from listed group by 1',
  ),
  'unapplied changes': 'exists (select from tag_listing_changes)',
};

/** Names the stored counts that differ from `count(*)`. One statement reads both, so writes may go on. */
export async function wrongTotals(sql) {
  const rows = await sql.unsafe(`
    with recursive counted as (
      select kind as subject, *, sort_date at time zone 'UTC' as utc from posts where original_id is null
      union all select c.status, p.*, null from comments c join posts p on p.id = c.post_id where c.status <> 'DELETED'
    ), links as (
      select post_id, tag_id from post_tags
      union select post_id, parent_id from links join tags on id = tag_id where parent_id is not null
    ), listed as (
      select post_id, tag_id, sort_date, custom_language from links join posts on id = post_id
      where status = 'PUBLISHED' and kind = 'POST'
    )
    ${Object.entries(RULES)
      .map(([name, test]) => `select '${name}' as name where ${test}`)
      .join(' union all ')}`);
  return rows.map(({ name }) => name);
}
