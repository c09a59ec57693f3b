import { escapeAttribute, escapeText } from 'entities';
import { absoluteAddress } from '../../content/absolute-addresses.ts';
import { withoutControls } from '../../content/without-controls.ts';
import type { CommentStatus } from '../../domain/enums.ts';
import { TimeZone } from '../../domain/time-zone.ts';
import type {
  BlogAuthor,
  BlogExport,
  BlogImage,
  BlogStatus,
  ExportedComment,
  ExportedPost,
} from '../blog-model.ts';
import { parentsFirst } from '../parents-first.ts';
import {
  authorExtras,
  commentExtras,
  EXTRAS_NAMESPACE,
  extrasField,
  postExtras,
} from './inkgraph-extras.ts';

type Fields = Readonly<Record<string, string | number | undefined>>;

/** An author with the numeric id and the login that WordPress requires. */
interface User {
  readonly id: number;
  readonly login: string;
  readonly author: BlogAuthor;
}
type UsersByKey = ReadonlyMap<string | undefined, User>;

const POST_STATUSES: Record<BlogStatus, string> = {
  DRAFT: 'draft',
  SCHEDULED: 'future',
  PUBLISHED: 'publish',
};
const COMMENT_STATUSES: Record<CommentStatus, string> = {
  PENDING: '0',
  APPROVED: '1',
  SPAM: 'spam',
  DELETED: 'trash',
};
const NO_DATE = '0000-00-00 00:00:00';
const UTC = new TimeZone('UTC');
const MAX_LOGIN_LENGTH = 60;

/** Writes a blog as WXR 1.2, one post at a time. */
export async function* writeWordPress(blog: BlogExport): AsyncIterable<string> {
  const users = numberUsers(blog.authors);
  const zone = new TimeZone(blog.site.timeZone);
  yield header(blog.site);
  for (const user of users.values()) yield userXml(user);

  let lastItemId = 0;
  let lastCommentId = 0;
  for await (const post of blog.posts) {
    const id = ++lastItemId;
    const coverId = post.coverImage && ++lastItemId;
    yield `<item>\n${postXml(post, id, users, zone)}${metaXml('_thumbnail_id', coverId)}`;
    // WordPress inserts comments in order of id, and links a reply only to a parent that exists.
    const comments = parentsFirst(post.comments, 'key', 'parentKey');
    const ids = new Map(comments.map((comment) => [comment.key, ++lastCommentId]));
    for (const comment of comments) yield commentXml(comment, ids, users, zone);
    yield '</item>\n';
    const cover = post.coverImage && {
      ...post.coverImage,
      url: blog.currentAddress(post.coverImage.url),
    };
    if (cover) yield coverXml(cover, post, id, users, zone);
  }
  yield '</channel>\n</rss>\n';
}

function numberUsers(authors: readonly BlogAuthor[]): UsersByKey {
  const logins = new Set<string>();
  const users = authors.map((author, index): [string, User] => {
    // WordPress strips non-ASCII characters from a login, which could merge two authors. The
    // fallback login cannot collide with a slug, because no slug contains `_`.
    const { slug = '' } = author;
    const isUsable =
      /^[a-z\d-]+$/.test(slug) && slug.length <= MAX_LOGIN_LENGTH && !logins.has(slug);
    const login = isUsable ? slug : `author_${index + 1}`;
    logins.add(login);
    return [author.key, { id: index + 1, login, author }];
  });
  return new Map(users);
}

function header(site: BlogExport['site']): string {
  const channel = fieldsXml({
    title: escapeText(site.title),
    link: site.url,
    description: escapeText(site.description),
    language: site.language,
    generator: 'Inkgraph',
    'wp:base_site_url': site.url,
    'wp:base_blog_url': site.url,
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0"
  xmlns:excerpt="http://wordpress.org/export/1.2/excerpt/"
  xmlns:content="http://purl.org/rss/1.0/modules/content/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:wp="http://wordpress.org/export/1.2/"
  ${EXTRAS_NAMESPACE}>
<channel>
<wp:wxr_version>1.2</wp:wxr_version>
${channel}`;
}

function userXml({ id, login, author }: User): string {
  const fields = fieldsXml({
    'wp:author_id': id,
    'wp:author_login': login,
    'wp:author_email': author.email,
    'wp:author_display_name': escapeText(author.name),
    'wp:author_first_name': '',
    'wp:author_last_name': '',
    ...extrasField(author, authorExtras),
  });
  // WordPress's fallback parser finds an author only on a single line.
  return `<wp:author>${fields.replaceAll('\n', '')}</wp:author>\n`;
}

function postXml(post: ExportedPost, id: number, users: UsersByKey, zone: TimeZone): string {
  const fields = fieldsXml({
    ...itemFields(post, users, zone),
    link: post.url,
    guid: `urn:uuid:${post.key}`,
    // Inside an HTML block, WordPress neither adds nor removes paragraphs and line breaks.
    'content:encoded': `<!-- wp:html -->\n${post.html}\n<!-- /wp:html -->`,
    'excerpt:encoded': escapeText(post.customExcerpt ?? ''),
    'wp:post_id': id,
    'wp:post_name': encodeSlug(post.slug),
    'wp:post_type': post.kind === 'PAGE' ? 'page' : 'post',
    'wp:post_parent': 0,
    'wp:status': post.trashedAt ? 'trash' : POST_STATUSES[post.status],
    'wp:comment_status': post.commentsOpen ? 'open' : 'closed',
    ...extrasField(post, postExtras),
  });
  const tags = post.tags.map(({ name, slug = name, taxonomy }) => {
    const domain = taxonomy === 'CATEGORY' ? 'category' : 'post_tag';
    const attributes = `domain="${domain}" nicename="${escapeAttribute(encodeSlug(slug))}"`;
    return `<category ${attributes}>${cdata(escapeText(name))}</category>\n`;
  });
  const formerSlugs = (post.formerSlugs ?? []).map((slug) =>
    metaXml('_wp_old_slug', encodeSlug(slug)),
  );
  return fields + tags.join('') + formerSlugs.join('');
}

/** Writes a cover as an attachment with the id after its post's. WordPress downloads the file. */
function coverXml(
  cover: BlogImage,
  post: ExportedPost,
  postId: number,
  users: UsersByKey,
  zone: TimeZone,
): string {
  const url = absoluteAddress(cover.url, post.url);
  const fields = fieldsXml({
    ...itemFields(post, users, zone),
    // WordPress treats two attachments with the same title and date as duplicates.
    title: `Cover of ${escapeText(post.slug)}`,
    guid: url,
    'content:encoded': '',
    'excerpt:encoded': '',
    'wp:post_id': postId + 1,
    'wp:post_name': '',
    'wp:post_type': 'attachment',
    'wp:post_parent': postId,
    'wp:status': 'inherit',
    'wp:comment_status': 'closed',
    'wp:attachment_url': url,
  });
  const alt = metaXml('_wp_attachment_image_alt', cover.alt && escapeText(cover.alt));
  return `<item>\n${fields}${alt}</item>\n`;
}

function itemFields(post: ExportedPost, users: UsersByKey, zone: TimeZone): Fields {
  const date = post.publishedAt ?? post.formerPublishedAt ?? post.createdAt;
  return {
    title: escapeText(post.title),
    pubDate: post.publishedAt?.toUTCString(),
    'dc:creator': users.get(post.authorKey)?.login,
    // WordPress makes a post's address from this local time.
    'wp:post_date': timestamp(date, zone),
    'wp:post_date_gmt': timestamp(post.publishedAt),
    'wp:post_modified': timestamp(post.updatedAt, zone),
    'wp:post_modified_gmt': timestamp(post.updatedAt),
    'wp:ping_status': 'closed',
    'wp:menu_order': 0,
    'wp:post_password': '',
    'wp:is_sticky': 0,
  };
}

function commentXml(
  comment: ExportedComment,
  ids: ReadonlyMap<string | undefined, number>,
  users: UsersByKey,
  zone: TimeZone,
): string {
  const user = users.get(comment.authorKey);
  const commenter = user?.author ?? comment.guest;
  const fields = fieldsXml({
    'wp:comment_id': ids.get(comment.key),
    'wp:comment_author': escapeText(commenter?.name ?? ''),
    'wp:comment_author_email': commenter?.email,
    'wp:comment_author_url': commenter?.website,
    'wp:comment_author_IP': '',
    'wp:comment_date': timestamp(comment.createdAt, zone),
    'wp:comment_date_gmt': timestamp(comment.createdAt),
    'wp:comment_content': comment.html,
    'wp:comment_approved': COMMENT_STATUSES[comment.status],
    'wp:comment_type': 'comment',
    'wp:comment_parent': ids.get(comment.parentKey) ?? 0,
    'wp:comment_user_id': user?.id ?? 0,
    ...extrasField(comment, commentExtras),
  });
  return `<wp:comment>\n${fields}</wp:comment>\n`;
}

function metaXml(key: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  return `<wp:postmeta>\n${fieldsXml({ 'wp:meta_key': key, 'wp:meta_value': value })}</wp:postmeta>\n`;
}

function fieldsXml(fields: Fields): string {
  const lines = Object.entries(fields).map(([name, value = '']) => {
    const text = typeof value === 'number' || value === '' ? value : cdata(value);
    return `<${name}>${text}</${name}>\n`;
  });
  return lines.join('');
}

function cdata(text: string): string {
  return `<![CDATA[${withoutControls(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

function timestamp(date: Date | undefined, zone = UTC): string {
  return date ? zone.localTime(date).replace('T', ' ') : NO_DATE;
}

function encodeSlug(slug: string): string {
  return encodeURIComponent(slug.toWellFormed()).replace(/%../g, (byte) => byte.toLowerCase());
}
