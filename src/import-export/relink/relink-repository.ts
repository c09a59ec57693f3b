import { type Image, toImage } from '../../domain/image.ts';
import type { PostUrlParts } from '../../domain/site.ts';
import { authors } from '../../modules/authors/author-tables.ts';
import { menuItems, menus } from '../../modules/menus/menu-tables.ts';
import { toCustomFields } from '../../modules/posts/custom-fields.ts';
import { postColumns, toCoverColumns, toPost, toSeoColumn } from '../../modules/posts/post-rows.ts';
import { postFields, postPaths, posts, revisions } from '../../modules/posts/post-tables.ts';
import type { Post } from '../../modules/posts/post.ts';
import { tags } from '../../modules/tags/tag-tables.ts';
import { and, eq, isNotNull, or, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { PostAddresses } from './post-addresses.ts';

export type StoredPost = PostAddresses &
  Pick<Post, 'id' | 'uid' | 'version' | 'customLanguage' | 'originalId'>;

/** An author's avatar, or a tag's image. */
interface ProfileImage {
  readonly owner: 'author' | 'tag';
  readonly id: number;
  readonly name: string;
  readonly image: Image;
}

interface MenuLink {
  readonly menuId: number;
  /** The menu's name. */
  readonly name: string;
  readonly url: string;
}

const isCurrentRevision = and(eq(revisions.postId, posts.id), eq(revisions.version, posts.version));

/** Reads and replaces what can hold an address, without visibility rules. */
export class RelinkRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Returns a repository that reads within `tx`. */
  in(tx: Transaction): RelinkRepository {
    return new RelinkRepository(tx);
  }

  /** Returns the current versions of these posts and of their working copies. */
  async posts(ids: readonly number[]): Promise<StoredPost[]> {
    const rows = await this.runner.run(
      query
        .select({ ...postColumns, content: revisions.content, fields: postFields.fields })
        .from(posts)
        .innerJoin(revisions, isCurrentRevision)
        .leftJoin(postFields, eq(postFields.postId, posts.id))
        .where(or(isAnyOf(posts.id, ids), isAnyOf(posts.originalId, ids)))
        .orderBy(posts.id),
    );
    return rows.map(({ content, fields, ...row }) => ({
      ...toPost(row),
      content,
      customFields: toCustomFields(fields),
    }));
  }

  /** Changes the current revision in place, since only addresses differ. The body must be locked. */
  async setAddresses(tx: Transaction, post: StoredPost): Promise<void> {
    const { id, version, content, coverImage, customSeo } = post;
    const isRevision = and(eq(revisions.postId, id), eq(revisions.version, version));
    const columns = { ...toCoverColumns(coverImage), customSeo: toSeoColumn(customSeo) };
    await Promise.all([
      tx.run(query.update(revisions).set({ content }).where(isRevision)),
      tx.run(query.update(posts).set(columns).where(eq(posts.id, id))),
    ]);
  }

  async postsByOldPath(
    paths: readonly string[],
  ): Promise<Map<string, PostUrlParts & { isPublic: boolean }>> {
    const rows = await this.runner.run(
      query
        .select({ ...postColumns, path: postPaths.path })
        .from(posts)
        .innerJoin(postPaths, eq(postPaths.postId, posts.id))
        .where(isAnyOf(postPaths.path, [...new Set(paths)])),
    );
    return new Map(rows.map(({ path, ...row }) => [path, toPost(row)]));
  }

  async profileImages(
    authorIds: readonly number[],
    tagIds: readonly number[],
  ): Promise<ProfileImage[]> {
    const ofAuthors = await this.runner.run(
      query
        .select({ id: authors.id, name: authors.name, avatarUrl: authors.avatarUrl })
        .from(authors)
        .where(isAnyOf(authors.id, authorIds)),
    );
    const ofTags = await this.runner.run(
      query
        .select({ id: tags.id, name: tags.name, image: tags.image })
        .from(tags)
        .where(and(isAnyOf(tags.id, tagIds), isNotNull(tags.image))),
    );
    return [
      ...ofAuthors.map((it) => ({
        ...it,
        owner: 'author' as const,
        image: toImage(it.avatarUrl, null, null),
      })),
      ...ofTags.map((it) => ({ ...it, owner: 'tag' as const })),
    ].flatMap(({ image, ...rest }) => (image ? { ...rest, image } : []));
  }

  /** Returns the addresses of the items in these menus. */
  async menuLinks(names: readonly string[]): Promise<MenuLink[]> {
    const rows = await this.runner.run(
      query
        .select({ menuId: menuItems.menuId, name: menus.name, url: menuItems.url })
        .from(menus)
        .innerJoin(menuItems, eq(menuItems.menuId, menus.id))
        .where(isAnyOf(menus.name, names)),
    );
    return rows.flatMap(({ url, ...menu }) => (url === null ? [] : { ...menu, url }));
  }

  async setMenuLink(tx: Transaction, link: MenuLink, url: string): Promise<void> {
    const isLink = and(eq(menuItems.menuId, link.menuId), eq(menuItems.url, link.url));
    await tx.run(query.update(menuItems).set({ url }).where(isLink));
  }

  /** Changes only the address, and does nothing if someone has chosen another picture meanwhile. */
  async setProfileImage(
    tx: Transaction,
    { owner, id, image }: ProfileImage,
    url: string,
  ): Promise<void> {
    await tx.run(
      owner === 'author'
        ? sql`update ${authors} set avatar_url = ${url} where id = ${id} and avatar_url = ${image.url}`
        : sql`update ${tags} set image = image || jsonb_build_object('url', ${url}::text)
          where id = ${id} and image ->> 'url' = ${image.url}`,
    );
  }
}
