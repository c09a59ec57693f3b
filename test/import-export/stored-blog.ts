import { threadStep } from '../../src/modules/comments/comment.ts';
import { wrongTotals } from '../support/totals.ts';

/**
 * Reads everything that is stored but guest tokens, with uids in place of ids, so that two databases
 * can be compared.
 */
export async function storedBlog(sql) {
  const without = (columns) => sql`::jsonb - ${columns.split(' ')}::text[]`;
  const uid = (table, id) => sql`(select uid from ${sql(table)} other where other.id = ${sql(id)})`;
  const authors = await sql`select to_json(a) ${without('id')} as it from authors a order by uid`;
  const posts = await sql`
    select to_json(p) ${without('id author_id input_digest coauthor_ids original_id')} || jsonb_build_object(
      'author', ${uid('authors', 'p.author_id')},
      'original', ${uid('posts', 'p.original_id')},
      'html', (select html from post_html where post_id = p.id),
      'content', (select content from revisions where post_id = p.id and version = p.version),
      'slugs', array(select slug from post_slugs where post_id = p.id order by slug),
      'paths', array(select path from post_paths where post_id = p.id order by path),
      'tags', array(select array[name, slug] from post_tags join tags on id = tag_id
        where post_id = p.id order by position),
      'passages', array(select to_json(s) ${without('post_id')}
        from passages s where post_id = p.id order by position),
      'revisions', array(select to_json(r) ${without('post_id editor_id')}
        || jsonb_build_object('editor', ${uid('authors', 'r.editor_id')})
        from revisions r where post_id = p.id order by version),
      'comments', array(select to_json(c) ${without('id post_id parent_id author_id path guest_token_hash token_salt')}
        || jsonb_build_object(
          'parent', ${uid('comments', 'c.parent_id')}, 'author', ${uid('authors', 'c.author_id')})
        from comments c where post_id = p.id order by path)
    ) as it from posts p order by id`;
  return { authors: authors.map(({ it }) => it), posts: posts.map(({ it }) => it) };
}

/** Checks the invariants that no database constraint enforces, and names each broken one. */
export async function brokenRules(sql) {
  const rows = await sql`
    select 'reply_count' as rule from comments c where reply_count <>
      (select count(*) from comments where parent_id = c.id and listed)
    union select 'depth' from comments c join comments parent on parent.id = c.parent_id
      where c.depth <> parent.depth + 1
    union select 'slug' from posts p
      where not exists (select from post_slugs where post_id in (p.id, p.original_id) and slug = p.slug)
    union select 'html' from posts p where not exists (select from post_html where post_id = p.id)
    union select 'revision' from posts p where array[version::text, title, format] is distinct from
      (select array[version::text, title, format] from revisions
        where post_id = p.id order by version desc limit 1)
    union select 'unused tag' from tags where not is_kept and id not in (select tag_id from post_tags)`;
  const comments = await sql`
    select c.id, c.created_at as "createdAt", c.path, coalesce(parent.path, '') as above
    from comments c left join comments parent on parent.id = c.parent_id`;
  const isMisplaced = (row) => !row.path.equals(Buffer.concat([row.above, threadStep(row)]));
  return [
    ...rows.map(({ rule }) => rule),
    ...(await wrongTotals(sql)),
    ...(comments.some(isMisplaced) ? ['path'] : []),
  ];
}
