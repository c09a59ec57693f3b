import { dirname, join } from 'node:path';
import { decodeHTMLStrict } from 'entities';
import { ExplainedError } from '../../domain/errors.ts';
import { percentDecode } from '../../domain/web-url.ts';
import type { BlogPost, BlogReader, ImportNotes, Publication, Warn } from '../blog-model.ts';
import { type CsvRow, readCsv } from '../source/csv.ts';
import { parseDate } from '../source/dates.ts';
import { player } from '../source/embed.ts';
import { fileWithin, namesIn } from '../source/folder-files.ts';
import { readText } from '../source/text-file.ts';
import { warnOnce } from '../source/warn-once.ts';
import { publicationUrlIn, substackBody } from './substack-body.ts';

export const SUBSTACK_FILE = /\/posts\.csv$/i;
/** These files list the readers' addresses. They are never read, and not even unpacked. */
export const READER_LISTS = /(?:^|\/)email_list\.[^/]*csv$|\.(?:opens|delivers)\.csv$/;

/** The CDN has the original's address, encoded, as the last segment of its own. */
const ORIGINAL = /\/image\/fetch\/[^/]*\/(https?(?:%3A|:).+)$/i;

export function looksLikeSubstack(head: string): boolean {
  const isHeader = (line: string) =>
    /\bpost[_ ]id\b/i.test(line) && /\b(?:is[_ ]published|audience)\b/i.test(line);
  return !/^\s*[<{[]|^---/.test(head) && head.split('\n', 20).some(isHeader);
}

/** Reads `posts.csv`, and each post's body from the folder `posts` beside it. */
export const readSubstack: BlogReader = async function* (path, { notes, onProgress }) {
  const rows = await readCsv(path, 'post_id');
  const folder = join(dirname(path), 'posts');
  const files = new Set((await namesIn(folder)).filter((name) => /^[^.].*\.html$/.test(name)));
  if (files.size === 0 && rows.length > 0)
    throw new ExplainedError(
      `${path} has no folder "posts" beside it: import the whole zip that Substack gave you.`,
    );
  const readBody = async (name: string) => {
    const file = fileWithin(folder, join(folder, name));
    return file && readText(file, { mayBeEmpty: true });
  };

  const urls = new Set<string | undefined>();
  for (const name of files) urls.add(publicationUrlIn((await readBody(name)) ?? ''));
  for (const name of await namesIn(dirname(path))) {
    const subdomain = /^email_list\.([\w-]+)\.csv$/.exec(name)?.[1];
    if (subdomain) urls.add(`https://${subdomain}.substack.com`);
  }
  yield {
    type: 'site',
    settings: {},
    oldLocation: {
      urls: [...urls].flatMap((url) => url ?? []),
      // Substack keeps a copy of every picture and podcast.
      ownsFile: (_url, use) => use !== 'link',
      originalsOf: ({ href }) =>
        [percentDecode(ORIGINAL.exec(href)?.[1] ?? '') || href].filter((it) => /^https?:/.test(it)),
    },
  };

  const seen = new Set<string>();
  for (const [index, row] of rows.entries()) {
    const name = `${row.post_id}.html`;
    const item = `post "${row.title ?? row.post_id}"`;
    const html = await readBody(name);
    if (html === undefined) notes.skip(item, 'Its text is not in the export', `posts/${name}`);
    else if (seen.has(name)) notes.skip(item, 'It is in the file twice');
    else yield toPost(row, html, item, notes);
    seen.add(name);
    onProgress?.((index + 1) / rows.length);
  }
  for (const name of files) {
    if (!seen.has(name))
      notes.skip(`file "posts/${name}"`, 'It is not in posts.csv, which says who may read it');
  }
};

function toPost(row: CsvRow, html: string, item: string, notes: ImportNotes): BlogPost {
  const warn = warnOnce(notes, item);
  const [, number, slug] = /^([^.]*)\.?(.*)$/s.exec(row.post_id ?? '') ?? [];
  const podcast = row.podcast_url ? `<p>${player('audio', row.podcast_url)}</p>` : '';
  const dates = publication(row, html, warn);
  if (html.trim() === '' && podcast === '') warn('Its file in the export is empty');
  const isPage = row.type?.toLowerCase() === 'page';
  return {
    type: 'post',
    key: `substack:post:${number}`,
    kind: isPage ? 'PAGE' : 'POST',
    title: decodeHTMLStrict(row.title ?? ''),
    slug: slug || undefined,
    content: podcast + substackBody(html, warn),
    format: 'HTML',
    customExcerpt: row.subtitle && decodeHTMLStrict(row.subtitle),
    ...dates,
    tags: [],
    commentsOpen: !isPage,
    oldAddresses: slug ? [`/p/${slug}`] : [],
    comments: [],
  };
}

function publication(row: CsvRow, html: string, warn: Warn): Publication {
  const date = parseDate(row.post_date);
  if (row.post_date && !date)
    warn('A date is impossible, ambiguous or not a date: write it as 2024-01-31', row.post_date);
  const draft = { status: 'DRAFT', createdAt: date } as const;
  const published = row.is_published ?? 'missing';
  if (/^(?:false|no|0)$/i.test(published)) return draft;
  const restriction = !/^(?:true|yes|1)$/i.test(published)
    ? `is_published is ${published}`
    : restrictionOf(row, html);
  if (restriction === undefined) return { status: 'PUBLISHED', publishedAt: date };
  warn('It was not public, so it arrives as a draft', restriction);
  return { ...draft, formerPublishedAt: date };
}

function restrictionOf(
  { audience = 'missing', type = '' }: CsvRow,
  html: string,
): string | undefined {
  if (audience.toLowerCase() !== 'everyone') return `its audience is ${audience}`;
  if (/email/i.test(type)) return 'sent by e-mail only';
  return /class="paywall/.test(html) ? 'it has a paywall' : undefined;
}
