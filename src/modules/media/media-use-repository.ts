import type { List } from '../../domain/paging.ts';
import { and, type SQL, sql, type SQLWrapper } from '../../platform/db/drizzle.ts';
import { KeysetList, OWNER } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, prepare } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { redirects } from '../addresses/redirect-tables.ts';
import { authors } from '../authors/author-tables.ts';
import { menuItems } from '../menus/menu-tables.ts';
import type { PostVisibility } from '../posts/post-policy.ts';
import {
  isVisiblePost,
  postColumns,
  type PostRow,
  sortTimeOf,
  toPost,
} from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import { siteSettings } from '../site/site-tables.ts';
import { tags } from '../tags/tag-tables.ts';
import type { MediaUses } from './media-uses.ts';
import { media, mediaUses } from './media-tables.ts';

const setKeys = prepare(
  (p: Params<{ postId: number; keys: readonly string[] }>) => sql`
    with dropped as (delete from ${mediaUses} where post_id = ${p.postId} and key <> all(${p.keys}::text[]))
    insert into ${mediaUses} (post_id, key) select ${p.postId}, unnest(${p.keys}::text[]) on conflict do nothing`,
);

/**
 * Finds where uploads are used. Posts have an index of their uploads, and the smaller tables are
 * scanned.
 */
export class MediaUseRepository {
  constructor(private readonly runner: SqlRunner) {}

  async setKeysOfPost(tx: Transaction, postId: number, keys: readonly string[]): Promise<void> {
    await tx.run(setKeys({ postId, keys }));
  }

  /** The posts that use each upload, newest first. A working copy is in no list, so its original stands for it. */
  posts(visibility: PostVisibility): List<Post> {
    return new KeysetList(this.runner, {
      shape: 'posts of media',
      build: (p) => ({
        columns: postColumns,
        from: posts,
        // The `posts` of the subquery is the post or the copy that has the upload.
        where: and(
          sql`${posts.id} = any(array(
            select coalesce(${posts.originalId}, ${posts.id}) from ${media}
            join ${mediaUses} using (key) join ${posts} on ${posts.id} = ${mediaUses.postId}
            where ${media.id} = ${OWNER} and ${isVisiblePost(p)}))`,
          isVisiblePost(p),
        ),
        key: posts.sortDate,
        id: posts.id,
        descending: true,
      }),
      values: visibility,
      toNode: toPost,
      positionOf: (row: PostRow) => ({ key: sortTimeOf(row), id: row.id }),
    });
  }

  /** Counts every use, whoever may see it. */
  count(tx: Transaction, key: string): Promise<MediaUses> {
    const countOf = (table: SQLWrapper, ...columns: SQLWrapper[]): SQL => sql`(
      select count(*)::int from ${table}
      where strpos(concat(${sql.join(columns, sql`, `)}) collate "C", ${`/media/${key}/`}) > 0)`;
    const postsWhere = (test: SQL) => sql`(
      select count(*)::int from ${mediaUses} join ${posts} on ${posts.id} = ${mediaUses.postId}
      where ${mediaUses.key} = ${key} and ${test})`;
    return tx.one(sql<MediaUses>`select
      ${postsWhere(sql`${posts.originalId} is null`)} as posts,
      ${postsWhere(sql`${posts.originalId} is not null`)} as working_copies,
      ${countOf(authors, authors.avatarUrl)} as avatars,
      ${countOf(tags, tags.image)} as tags,
      ${countOf(siteSettings, siteSettings.value)} as site_settings,
      ${countOf(menuItems, menuItems.url)} as menu_items,
      ${countOf(redirects, redirects.to)} as redirects`);
  }
}
