import { readWordPress } from '../../../src/import-export/wordpress/read-wordpress.ts';
import { readAll } from '../source/scratch-file.ts';

type Fields = Record<string, string | number | undefined>;

export const cdata = (text: string) => `<![CDATA[${text}]]>`;

function element(name: string, fields: Fields, ...children: string[]) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const lines = given.map(([field, value]) => `<${field}>${value}</${field}>`);
  return `<${name}>\n${[...lines, ...children].join('\n')}\n</${name}>`;
}

function prefixed(prefix: string, fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [prefix + name, value]));
}

/** A published post. Fields other than the named ones are in the `wp:` namespace. */
export function item(fields: Fields = {}, ...children: string[]) {
  const { title = 'Tides', body = '', excerpt, link, guid, creator, pubDate, ...wp } = fields;
  const defaults = {
    post_id: 1,
    post_type: 'post',
    status: 'publish',
    post_date_gmt: '2020-05-06 07:08:09',
  };
  const texts = { 'content:encoded': cdata(String(body)), 'excerpt:encoded': excerpt };
  const rss = { title, link, guid, pubDate, 'dc:creator': creator };
  return element(
    'item',
    { ...rss, ...texts, ...prefixed('wp:', { ...defaults, ...wp }) },
    ...children,
  );
}

export function attachment(id: number, file: string, fields: Fields = {}, ...children: string[]) {
  const location = { attachment_url: `https://sea.example/${file}`, status: 'inherit' };
  return item(
    { title: file, post_id: id, post_type: 'attachment', ...location, ...fields },
    ...children,
  );
}

export function comment(id: number, fields: Fields = {}) {
  const defaults = {
    id,
    author: 'Gull',
    content: 'Hi',
    approved: 1,
    date_gmt: '2020-06-01 00:00:00',
  };
  return element('wp:comment', prefixed('wp:comment_', { ...defaults, ...fields }));
}

export const user = (fields: Fields) => element('wp:author', prefixed('wp:author_', fields));
export const meta = (key: string, value: string | number) =>
  element('wp:postmeta', prefixed('wp:meta_', { key, value }));

/** A whole WXR file. Like some real exports, it declares no namespace. */
export function wxr(...records: string[]) {
  const site = { title: 'Sea', link: 'https://sea.example', 'wp:wxr_version': '1.2' };
  return `<?xml version="1.0"?>\n<rss version="2.0">\n${element('channel', site, ...records)}\n</rss>\n`;
}

export const read = (...records: string[]) => readAll(readWordPress, wxr(...records));
