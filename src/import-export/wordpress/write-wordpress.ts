import { escapeAttribute, escapeText } from 'entities';
import { absoluteAddress } from '../../content/absolute-addresses.ts';
import type { CommentStatus } from '../../domain/enums.ts';
import { TimeZone } from '../../domain/time-zone.ts';
import { readUploadAddress } from '../../domain/upload-address.ts';
import type {
  BlogAuthor,
  BlogExport,
  BlogImage,
  BlogGuest,
  BlogStatus,
  DeclaredTag,
  ExportedComment,
  ExportedPost,
  Publication,
} from '../blog-model.ts';
import { parentsFirst } from '../parents-first.ts';
import { exportBody } from './export-body.ts';
import {
  authorExtras,
  commentExtras,
  EXTRAS_NAMESPACE,
  extrasField,
  postExtras,
} from './inkgraph-extras.ts';
import {
  cdata,
  encodeSlug,
  type Fields,
  fieldsXml,
  wordPressSlug,
  metaXml,
  oneLineRecord,
  timestamp,
} from './wxr-fields.ts';

/** What posts and attachments have in common. */
type Item = Pick<ExportedPost, 'title' | 'authorKey'> & Omit<Publication, 'status'>;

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
const MAX_LOGIN_LENGTH = 60;

/** Writes a blog as WXR 1.2, one post at a time. */
export async function* writeWordPress(blog: BlogExport): AsyncIterable<string> {
  const users = numberUsers(blog.authors);
  const zone = new TimeZone(blog.site.timeZone);
  yield header(blog.site);
  for (const user of users.values()) yield userXml(user);
  yield* termsXml(blog.site.tags ?? []);

  let lastItemId = 0;
  let lastCommentId = 0;
  const uploadIds = new Map<string | undefined, number>();
  for (const upload of blog.site.uploads ?? []) {
    uploadIds.set(upload.key, ++lastItemId);
    const url = blog.currentAddress(`/media/${upload.path}`);
    // WordPress treats two attachments with the same title and date as duplicates.
    const title = `${upload.fileName} (${upload.key.slice(0, 6)})`;
    const fields = itemFields({ ...upload, title, authorKey: upload.uploaderKey }, users, zone);
    yield attachmentXml(
      { ...upload, url },
      { ...fields, 'wp:post_id': lastItemId, 'wp:post_parent': 0 },
    );
  }
  for await (const post of blog.posts) {
    const id = ++lastItemId;
    const { coverImage: cover } = post;
    const uploadId = uploadIds.get(readUploadAddress(cover?.url ?? '')?.key);
    const coverId = uploadId ?? (cover && ++lastItemId);
    // An upload's attachment serves every post, so it cannot hold this cover's own texts.
    const extras = extrasField({ ...post, coverImage: uploadId && cover }, postExtras);
    const fields = {
      ...itemFields(post, users, zone),
      'content:encoded': await exportBody(post, blog),
      ...extras,
    };
    yield `<item>\n${postXml(post, id, fields)}${metaXml('_thumbnail_id', coverId)}`;
    // WordPress inserts comments in order of id, and links a reply only to a parent that exists.
    const comments = parentsFirst(post.comments, 'key', 'parentKey');
    const ids = new Map(comments.map((comment) => [comment.key, ++lastCommentId]));
    for (const comment of comments) yield commentXml(comment, ids, users, zone);
    yield '</item>\n';
    if (!cover || uploadId) continue;
    const coverFields = itemFields({ ...post, title: `Cover of ${post.slug}` }, users, zone);
    const image = { ...cover, url: absoluteAddress(cover.url, post.url) };
    yield attachmentXml(image, { ...coverFields, 'wp:post_id': coverId, 'wp:post_parent': id });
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
  return oneLineRecord('wp:author', {
    'wp:author_id': id,
    'wp:author_login': login,
    'wp:author_email': author.email,
    'wp:author_display_name': escapeText(author.name),
    'wp:author_first_name': '',
    'wp:author_last_name': '',
    ...extrasField(author, authorExtras),
  });
}

/** WordPress gives a category its parent only if that is already there. */
function termsXml(tags: readonly DeclaredTag[]): string[] {
  return parentsFirst(tags, 'slug', 'parentSlug').map((tag, index) => {
    const [slug, name, description] = [
      wordPressSlug(tag.slug),
      escapeText(tag.name),
      escapeText(tag.description ?? ''),
    ];
    const id = { 'wp:term_id': index + 1 };
    return tag.taxonomy === 'CATEGORY'
      ? oneLineRecord('wp:category', {
          ...id,
          'wp:category_nicename': slug,
          'wp:category_parent': wordPressSlug(tag.parentSlug ?? ''),
          'wp:cat_name': name,
          'wp:category_description': description,
        })
      : oneLineRecord('wp:tag', {
          ...id,
          'wp:tag_slug': slug,
          'wp:tag_name': name,
          'wp:tag_description': description,
        });
  });
}

function postXml(post: ExportedPost, id: number, given: Fields): string {
  const fields = fieldsXml({
    ...given,
    link: post.url,
    guid: `urn:uuid:${post.key}`,
    'excerpt:encoded': escapeText(post.customExcerpt ?? ''),
    'wp:post_id': id,
    'wp:post_name': wordPressSlug(post.slug),
    'wp:post_type': post.kind === 'PAGE' ? 'page' : 'post',
    'wp:post_parent': 0,
    'wp:status': post.trashedAt ? 'trash' : POST_STATUSES[post.status],
    'wp:comment_status': post.commentsOpen ? 'open' : 'closed',
    'wp:is_sticky': post.featured ? 1 : 0,
  });
  const tags = post.tags.map(({ name, slug = name, taxonomy }) => {
    const domain = taxonomy === 'CATEGORY' ? 'category' : 'post_tag';
    const attributes = `domain="${domain}" nicename="${escapeAttribute(wordPressSlug(slug))}"`;
    return `<category ${attributes}>${cdata(escapeText(name))}</category>\n`;
  });
  return fields + tags.join('') + postMetaXml(post);
}

function postMetaXml({
  formerSlugs = [],
  customFields = [],
  customSeo: seo,
}: ExportedPost): string {
  // WordPress gives a name that starts with `_` a meaning of its own, and unpacks a value that PHP has serialized.
  const fields = customFields.filter(
    ({ name, value }) => !name.startsWith('_') && !/^\s*[abCdEiOs]:\d/.test(value),
  );
  return [
    ...formerSlugs.map((slug) => metaXml('_wp_old_slug', encodeSlug(slug))),
    ...fields.map(({ name, value }) => metaXml(name, value)),
    // The other SEO plugins can import Yoast's fields.
    metaXml('_yoast_wpseo_title', seo?.title && escapeText(seo.title)),
    metaXml('_yoast_wpseo_metadesc', seo?.description && escapeText(seo.description)),
    metaXml('_yoast_wpseo_canonical', seo?.canonicalUrl),
    metaXml('_yoast_wpseo_meta-robots-noindex', seo?.noIndex ? 1 : undefined),
  ].join('');
}

/** WordPress downloads the file, and replaces its address in posts. */
function attachmentXml({ url, alt, caption = '' }: BlogImage, given: Fields): string {
  const fields = fieldsXml({
    ...given,
    guid: url,
    'content:encoded': '',
    'excerpt:encoded': escapeText(caption),
    'wp:post_name': '',
    'wp:post_type': 'attachment',
    'wp:status': 'inherit',
    'wp:comment_status': 'closed',
    'wp:attachment_url': url,
  });
  return `<item>\n${fields}${metaXml('_wp_attachment_image_alt', alt && escapeText(alt))}</item>\n`;
}

function itemFields(item: Item, users: UsersByKey, zone: TimeZone): Fields {
  const date = item.publishedAt ?? item.formerPublishedAt ?? item.createdAt;
  return {
    title: escapeText(item.title),
    pubDate: item.publishedAt?.toUTCString(),
    'dc:creator': users.get(item.authorKey)?.login,
    // WordPress makes a post's address from this local time.
    'wp:post_date': timestamp(date, zone),
    'wp:post_date_gmt': timestamp(item.publishedAt),
    'wp:post_modified': timestamp(item.updatedAt, zone),
    'wp:post_modified_gmt': timestamp(item.updatedAt),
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
  const { name = '', email, website } = user?.author ?? comment.guest ?? {};
  const commenter = truncateCommenter({ name, email, website });
  const isWhole =
    commenter.name === name && commenter.email === email && commenter.website === website;
  const fields = fieldsXml({
    'wp:comment_id': ids.get(comment.key),
    'wp:comment_author': escapeText(commenter.name),
    'wp:comment_author_email': commenter.email,
    'wp:comment_author_url': commenter.website,
    'wp:comment_author_IP': '',
    'wp:comment_date': timestamp(comment.createdAt, zone),
    'wp:comment_date_gmt': timestamp(comment.createdAt),
    'wp:comment_content': comment.html,
    'wp:comment_approved': COMMENT_STATUSES[comment.status],
    'wp:comment_type': 'comment',
    'wp:comment_parent': ids.get(comment.parentKey) ?? 0,
    'wp:comment_user_id': user?.id ?? 0,
    ...extrasField({ ...comment, guest: isWhole ? undefined : comment.guest }, commentExtras),
  });
  return `<wp:comment>\n${fields}</wp:comment>\n`;
}

/** WordPress silently drops a whole comment if one of these is too long for its column. */
function truncateCommenter({ name, email, website }: BlogGuest): BlogGuest {
  const letters = [...name];
  while (Buffer.byteLength(escapeText(letters.join(''))) > 245) letters.pop();
  return {
    name: letters.join(''),
    email: email && email.length <= 100 ? email : undefined,
    website: [website, URL.parse(website ?? '')?.origin].find((it) => it && it.length <= 200),
  };
}
