import { fromGlobalId } from '../../src/domain/global-id.ts';
import { hashToken } from '../../src/modules/auth/token.ts';
import { MARKER } from './known-values.ts';

/**
 * Computes who may see which marker. It applies the rules of docs/accounts.md to the tables, without the
 * server's policies. A marker in a table that is not read here counts as public.
 */
export async function readPrivacyModel(sql) {
  const [authors, posts, revisions, comments, tokens, previews, tags, menuItems, rules, uploads] =
    await Promise.all([
      sql`select id, role, email, slug from authors`,
      sql`select id, author_id, coauthor_ids, kind, status, last_public_slug, concat_ws(' ', title, slug,
      custom_excerpt, cover_url, cover_alt, cover_caption, custom_seo, (select fields from post_fields where post_id = posts.id),
      (select content from revisions where post_id = posts.id and version = posts.version)
    ) as text from posts`,
      sql`select post_id, title || ' ' || content as text from revisions`,
      sql`select post_id, author_id, status, is_caught, guest_email, moderation_reason,
      concat_ws(' ', content, guest_name, guest_website) as text from comments`,
      sql`select author_id, name from credentials`,
      sql`select post_id, token_hash from preview_tokens`,
      sql`select id, parent_id, is_kept, concat_ws(' ', name, slug, description, image) as text,
      array(select post_id from post_tags where tag_id = tags.id) as post_ids from tags`,
      sql`select *, concat_ws(' ', label, url) as text from menu_items`,
      sql`select "to" from redirects where "to" like 'https://example.com/%'`,
      sql`select key, concat_ws(' ', alt, caption) as text from media`,
    ]);
  const blockList = await sql`select entry from block_list_entries`;
  const postsById = new Map(posts.map((post) => [post.id, post]));
  const ownPosts = (tag) => tag.post_ids.map((id) => postsById.get(id));
  const allPosts = (tag) => [
    ...ownPosts(tag),
    ...tags.filter(({ parent_id }) => parent_id === tag.id).flatMap(allPosts),
  ];
  const isPublicTag = (tag) =>
    allPosts(tag).some(({ kind, status }) => kind === 'POST' && status === 'PUBLISHED');

  function isPublicItem(item) {
    if (!item) return false;
    if (item.post_id && postsById.get(item.post_id).status !== 'PUBLISHED') return false;
    if (item.tag_id && !isPublicTag(tags.find(({ id }) => id === item.tag_id))) return false;
    const isParent = ({ menu_id, position }) =>
      menu_id === item.menu_id && position === item.parent_position;
    return item.parent_position === null || isPublicItem(menuItems.find(isParent));
  }

  /** Pairs each stored text with whether an author or guest, with these previews, may see it. */
  function textsFor({ id, role } = {}, previewed = []) {
    const isEditor = ['EDITOR', 'ADMIN'].includes(role);
    const canManage = (post) =>
      isEditor || (role === 'WRITER' && [post.author_id, ...post.coauthor_ids].includes(id));
    const seesTag = (tag) =>
      isEditor ||
      isPublicTag(tag) ||
      ownPosts(tag).some(sees) ||
      (role === 'WRITER' && (tag.is_kept || allPosts(tag).some(canManage)));
    const sees = (post) =>
      post.status === 'PUBLISHED' || canManage(post) || previewed.includes(post.id);
    return [
      ...authors.map((author) => [author.email, author.id === id || role === 'ADMIN']),
      // An author may have taken the slug of a draft.
      ...authors.map((author) => [author.slug, true]),
      ...tokens.map((token) => [token.name, token.author_id === id]),
      ...posts.map((post) => [post.text, sees(post)]),
      ...tags.map((tag) => [tag.text, seesTag(tag)]),
      ...uploads.map(({ key, text }) => [
        text,
        isEditor ||
          role === 'WRITER' ||
          posts.some((post) => sees(post) && post.text.includes(key)),
      ]),
      ...blockList.map(({ entry }) => [entry, isEditor]),
      ...menuItems.map((item) => [item.text, isEditor || isPublicItem(item)]),
      // A rule that leads to another site is public, even if a hidden text has the same address.
      ...rules.map(({ to }) => [to, true]),
      ...revisions.map(({ text, post_id }) => [text, canManage(postsById.get(post_id))]),
      ...comments.flatMap(({ text, status, author_id, post_id, ...comment }) => {
        const post = postsById.get(post_id);
        const isOwn = (status === 'PENDING' || comment.is_caught) && author_id === id;
        return [
          [text, canManage(post) || (sees(post) && (status === 'APPROVED' || isOwn))],
          [comment.guest_email, canManage(post)],
          [comment.moderation_reason, canManage(post)],
        ];
      }),
    ];
  }

  const markersIn = (texts) => texts.flatMap(([text]) => text?.match(MARKER) ?? []);
  const shownIn = (texts) => markersIn(texts.filter(([, shows]) => shows));
  const forGuests = textsFor();
  const open = new Set(shownIn(forGuests));

  return {
    /** The markers that a guest sees now, or that were a post's slug while it was public. */
    known: [...open, ...markersIn(posts.map((post) => [post.last_public_slug]))],

    /** The markers that a guest may not see. */
    secrets: new Set(markersIn(forGuests).filter((marker) => !open.has(marker))),

    /** The markers that `viewer` may see, allowing for a preview token or `signIn` in `request`. */
    allowed(viewer, request) {
      const hashes = (request.match(/ink_[\w-]{43}/g) ?? []).map(hashToken);
      const previewed = previews
        .filter((row) => hashes.includes(row.token_hash))
        .map((row) => row.post_id);
      const self = authors.find(({ id }) => viewer.id && id === fromGlobalId('Author', viewer.id));
      const signedIn = authors.filter(
        ({ email }) => request.includes('signIn(') && request.includes(`"${email}`),
      );
      const texts = [self, ...signedIn].flatMap((author) => textsFor(author, previewed));
      return [...shownIn(texts), ...(request.match(MARKER) ?? [])];
    },
  };
}
