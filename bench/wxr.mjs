import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const SITE = 'https://blog.example.com';
const tags = (fields) =>
  Object.entries(fields)
    .map(
      ([name, value]) =>
        `<${name}>${typeof value === 'string' ? `<![CDATA[${value}]]>` : value}</${name}>`,
    )
    .join('\n');
const APPROVED = { APPROVED: '1', PENDING: '0', SPAM: 'spam' };
const stamp = (iso) => iso.slice(0, 19).replace('T', ' ');

const authorXml = (author) =>
  `<wp:author>${tags({
    'wp:author_id': author.id,
    'wp:author_login': author.slug,
    'wp:author_email': author.email,
    'wp:author_display_name': author.name,
  })}</wp:author>\n`;

const commentXml = (comment, author) =>
  `<wp:comment>${tags({
    'wp:comment_id': comment.id,
    'wp:comment_author': author.name,
    'wp:comment_author_email': author.email,
    'wp:comment_date': stamp(comment.created_at),
    'wp:comment_date_gmt': stamp(comment.created_at),
    'wp:comment_content': comment.content,
    'wp:comment_approved': APPROVED[comment.status ?? 'APPROVED'],
    'wp:comment_type': 'comment',
    'wp:comment_parent': comment.parent_id ?? 0,
    'wp:comment_user_id': author.id,
  })}</wp:comment>\n`;

const postXml = (post, author) =>
  tags({
    title: post.title,
    link: `${SITE}/${post.slug}/`,
    pubDate: new Date(post.published_at).toUTCString(),
    'dc:creator': author.slug,
    guid: `${SITE}/?p=${post.id}`,
    'content:encoded': post.content,
    'excerpt:encoded': '',
    'wp:post_id': post.id,
    'wp:post_date': stamp(post.published_at),
    'wp:post_date_gmt': stamp(post.published_at),
    'wp:comment_status': 'open',
    'wp:post_name': post.slug,
    'wp:status': 'publish',
    'wp:post_parent': 0,
    'wp:post_type': 'post',
    'wp:post_password': '',
  });

const termsXml = (domain, slugs = []) =>
  slugs.map((slug) => `<category domain="${domain}" nicename="${slug}">${slug}</category>\n`);

function* wxr({ authors, posts, comments }) {
  yield `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:excerpt="http://wordpress.org/export/1.2/excerpt/"
  xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:wp="http://wordpress.org/export/1.2/">
<channel>
<title>Benchmark blog</title>
<link>${SITE}</link>
<wp:wxr_version>1.2</wp:wxr_version>
<wp:base_site_url>${SITE}</wp:base_site_url>
<wp:base_blog_url>${SITE}</wp:base_blog_url>\n`;
  yield* authors.map(authorXml);
  let next = 0;
  for (const post of posts) {
    yield `<item>\n${postXml(post, authors[post.author_id - 1])}\n`;
    yield* termsXml('post_tag', post.tags);
    yield* termsXml('category', post.categories);
    for (; comments[next]?.post_id === post.id; next++)
      yield commentXml(comments[next], authors[comments[next].author_id - 1]);
    yield '</item>\n';
  }
  yield '</channel>\n</rss>\n';
}

/** Writes the blog as a WordPress WXR 1.2 export, for `inkgraph import`. */
export function writeWxr(blog, file) {
  return pipeline(wxr(blog), createWriteStream(file));
}
