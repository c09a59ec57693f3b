import { basename, dirname, join } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import { percentDecode } from '../../domain/web-url.ts';
import type { BlogAuthor, BlogPost, BlogReader, ImportNotes } from '../blog-model.ts';
import { replaceAddresses } from '../source/body-addresses.ts';
import { parseDate } from '../source/dates.ts';
import { namesIn } from '../source/folder-files.ts';
import { elementsIn } from '../source/html-elements.ts';
import { countChar, readText } from '../source/text-file.ts';
import { warnOnce } from '../source/warn-once.ts';
import { mediumBody, oneLineOf } from './medium-body.ts';

export const MEDIUM_FILE = /\/posts\/[^/]+\.html$/i;

/** A story's id ends its file's name and every address of it. */
const STORY_ID = /(?:^|[-/])([\da-f]{8,14})\/?$/;
/** As in `/max/800/ID` and `/v2/resize:fit:800/ID`. */
const SIZE = /(?<=\/max\/|\/resize:fit:)\d+(?=\/[^/]+$)/;
const FULL_WIDTH = '2560';

export function looksLikeMedium(head: string): boolean {
  return (
    /^\s*</.test(head) &&
    /<article class=["']?h-entry/.test(head) &&
    /data-field=["']?body/.test(head)
  );
}

/** Reads one story, or all that are beside it if it came in a folder or an archive. */
export const readMedium: BlogReader = async function* (path, { notes, folder, onProgress }) {
  const names = folder === undefined ? [basename(path)] : await namesIn(dirname(path));
  const stories = names.filter((name) => folder === undefined || /^[^.].*\.html$/i.test(name));
  const ids = new Set(stories.map(idInName));
  yield {
    type: 'site',
    settings: {},
    oldLocation: {
      urls: [],
      // Medium keeps a copy of every picture in a story.
      ownsFile: (_url, use) => use === 'picture',
      originalsOf: ({ href }) => [href.replace(SIZE, FULL_WIDTH)],
    },
  };
  const authorKeys = new Set<string>();
  let lastAuthor: BlogAuthor | undefined;
  // A draft does not name its author, so the published stories come first.
  for (const [index, name] of stories.toSorted((a, b) => +isDraft(a) - +isDraft(b)).entries()) {
    const { post, author = lastAuthor } = await readStory(join(dirname(path), name), ids, notes);
    if (author && !authorKeys.has(author.key)) yield author;
    if (author) authorKeys.add(author.key);
    lastAuthor = author;
    yield { ...post, authorKey: author?.key };
    onProgress?.((index + 1) / stories.length);
  }
};

const isDraft = (name: string) => name.startsWith('draft_');
const idInName = (name: string) => STORY_ID.exec(name.replace(/\.html$/i, ''))?.[1];

async function readStory(
  path: string,
  ids: ReadonlySet<string | undefined>,
  notes: ImportNotes,
): Promise<{ post: BlogPost; author?: BlogAuthor }> {
  const html = await readText(path);
  const elements = elementsIn(html);
  const field = (name: string) => elements.find((it) => it.attribute('data-field') === name);
  const body = field('body');
  const footer = elements.findLast(({ name }) => name === 'footer');
  if (!body || !footer?.location?.endTag) {
    throw new ExplainedError(
      `${path} is broken at line ${countChar(html.trimEnd(), '\n') + 1}: it ends without a story's ${body ? 'footer' : 'body'}; download it again.`,
    );
  }
  const inFooter = (name: string) => footer.find((it) => it.hasClass(name));
  const name = oneLineOf(elements.find((it) => it.hasClass('p-name')));
  const subtitle = oneLineOf(field('subtitle')) || undefined;
  const warn = warnOnce(notes, `post "${name || basename(path)}"`);
  const { content, heading, coverImage } = mediumBody(
    body.innerHtml,
    { title: name, subtitle },
    warn,
  );

  const written = inFooter('dt-published')?.attribute('datetime');
  const publishedAt = parseDate(written);
  const isPublished = written !== undefined && !isDraft(basename(path));
  if (isPublished && heading === undefined)
    warn("It has no title of its own, and may be a response to someone else's story");
  const canonical = URL.parse(inFooter('p-canonical')?.attribute('href') ?? '')?.pathname;
  const shortLink = footer.find((it) => it.attribute('href')?.includes('medium.com/p/') ?? false);
  const id = STORY_ID.exec(shortLink?.attribute('href') ?? '')?.[1] ?? idInName(basename(path));
  const byline = inFooter('p-author');
  const handle = byline?.attribute('href')?.match(/@([^/?#]+)/)?.[1];
  const tags = elements.filter((it) => it.hasClass('p-tag')).map((it) => ({ name: oneLineOf(it) }));
  return {
    author: byline && {
      type: 'author',
      key: `medium:author:${handle ?? byline.text}`,
      name: oneLineOf(byline),
    },
    post: {
      type: 'post',
      key: `medium:post:${id ?? JSON.stringify([name, written])}`,
      kind: 'POST',
      title: heading || name,
      slug: percentDecode(canonical?.split('/').at(-1) ?? '').replace(STORY_ID, '') || undefined,
      content: replaceAddresses({ content, format: 'HTML' }, (address, use) =>
        use === 'link' ? ownStoryAt(address, ids) : undefined,
      ),
      format: 'HTML',
      customExcerpt: subtitle,
      coverImage,
      ...(isPublished ? { status: 'PUBLISHED', publishedAt } : { status: 'DRAFT' }),
      tags,
      commentsOpen: true,
      oldAddresses: [...new Set([canonical, id && `/p/${id}`].flatMap((it) => it || []))],
      comments: [],
    },
  };
}

/** A story has other addresses in publications and on custom domains, but always the same id. */
function ownStoryAt(address: string, ids: ReadonlySet<string | undefined>): string | undefined {
  const url = URL.parse(address, 'https://medium.com');
  const id = url && STORY_ID.exec(url.pathname)?.[1];
  if (id && ids.has(id)) return `/p/${id}${url.hash}`;
  return address.startsWith('/') ? url?.href : undefined;
}
