import { z } from 'zod';
import { ExplainedError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { BlogItem, BlogReader, ReadOptions } from '../blog-model.ts';
import { parseJson } from '../source/parse-json.ts';
import { readText, streamText } from '../source/text-file.ts';
import {
  authorRecord,
  FORMAT_VERSION,
  headerRecord,
  LAYOUT,
  postRecord,
  siteRecord,
} from './json-format.ts';

type List = 'authors' | 'posts';

/** The first line holds the menus, categories, redirects and uploads, so it can be long. */
const MAX_HEAD_LENGTH = 64 * 1024 * 1024;

const withSite = z.object({ site: siteRecord.optional() });
const wholeFile = z.object({ authors: z.array(z.unknown()), posts: z.array(z.unknown()) });

/** Matches an export of any version, so that a newer file gets a clear error. */
export function looksLikeJson(head: string): boolean {
  return /^\s*\{/.test(head) && /"format"\s*:\s*"inkgraph"/.test(head);
}

/** Streams a file as `writeJson` wrote it, or parses it whole if it has been reformatted. */
export const readJson: BlogReader = async function* (path, options) {
  const isAsWritten = hasWrittenLayout(await readHead(path));
  yield* isAsWritten ? readByLine(path, options) : readWhole(path, options);
};

/** Reads the first line and the start of the second. */
async function readHead(path: string): Promise<string> {
  const chunks: string[] = [];
  let length = 0;
  let hasLineEnd = false;
  for await (const chunk of streamText(path, { maxBytes: LIMITS.importBytes })) {
    chunks.push(chunk);
    if (hasLineEnd || (length += chunk.length) > MAX_HEAD_LENGTH) break;
    hasLineEnd = chunk.includes('\n');
  }
  return chunks.join('').trimStart();
}

function hasWrittenLayout(head: string): boolean {
  const [first = '', second = ''] = head.split('\n', 2).map((line) => line.trim());
  return (
    first.startsWith(LAYOUT.start) &&
    first.endsWith(LAYOUT.beforeAuthors) &&
    (second.startsWith('{"') || second === LAYOUT.beforePosts)
  );
}

async function* readByLine(path: string, { onProgress }: ReadOptions): AsyncIterable<BlogItem> {
  let part: 'header' | List | 'end' = 'header';
  let number = 0;
  for await (const line of lines(streamText(path, { maxBytes: LIMITS.importBytes, onProgress }))) {
    number++;
    const text = line.trim();
    if (text === '') continue;
    if (part === 'header') {
      part = 'authors';
      yield* siteOf(parseJson(line.trimEnd() + LAYOUT.end, path, number), path, `line ${number}`);
    } else if (part === 'authors' && text === LAYOUT.beforePosts) part = 'posts';
    else if (part === 'posts' && text === LAYOUT.end) part = 'end';
    else if (part === 'end') throw damaged(path, `line ${number}`, 'text follows the end');
    else {
      const record = parseJson(line.trimEnd().replace(/,$/, ''), path, number);
      yield toItem(part, record, path, `line ${number}`);
    }
  }
  if (part !== 'end') throw damaged(path, `line ${number}`, 'the file is cut short');
}

async function* readWhole(path: string, { onProgress }: ReadOptions): AsyncIterable<BlogItem> {
  const json = parseJson(await readText(path), path);
  checkHeader(json, path);
  const file = parseRecord(wholeFile, json, path, 'the top level');
  yield* siteOf(json, path, 'the top level');
  let done = 0;
  for (const list of ['authors', 'posts'] as const) {
    for (const [index, record] of file[list].entries()) {
      yield toItem(list, record, path, `${list}[${index}]`);
      onProgress?.(++done / (file.authors.length + file.posts.length));
    }
  }
}

function checkHeader(json: unknown, path: string): void {
  const header = headerRecord.safeParse(json).data;
  if (!header) {
    throw new ExplainedError(
      `${path} is not an Inkgraph export, as it lacks "format": "inkgraph" or a version: check the file and --format.`,
    );
  }
  if (header.version > FORMAT_VERSION) {
    throw new ExplainedError(
      `${path} is in version ${header.version} of the export format, and this Inkgraph reads up to version ${FORMAT_VERSION}: upgrade Inkgraph.`,
    );
  }
}

function* siteOf(json: unknown, path: string, place: string): Iterable<BlogItem> {
  const { site } = parseRecord(withSite, json, path, place);
  if (!site) return;
  const { addressHistory, tags, menus, redirects, uploads, ...rest } = site;
  const { blockList, spamExamples, mailRecipients, ...settings } = rest;
  const moderation = { blockList, spamExamples, mailRecipients };
  yield { type: 'site', settings, addressHistory, tags, menus, redirects, uploads, ...moderation };
}

function toItem(list: List, record: unknown, path: string, place: string): BlogItem {
  return list === 'authors'
    ? { type: 'author', ...parseRecord(authorRecord, record, path, place) }
    : { type: 'post', ...parseRecord(postRecord, record, path, place) };
}

function parseRecord<T>(schema: z.ZodType<T>, record: unknown, path: string, place: string): T {
  const result = schema.safeParse(record);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = z.core.toDotPath(issue?.path ?? []);
  throw damaged(path, field ? `${place}, in ${field}` : place, issue?.message ?? 'invalid');
}

function damaged(path: string, place: string, problem: string): ExplainedError {
  return new ExplainedError(
    `${path} is damaged at ${place} (${problem}): correct it, or export it again.`,
  );
}

// node:readline is not used, because it also splits at U+2028, which JSON leaves unescaped.
async function* lines(chunks: AsyncIterable<string>): AsyncIterable<string> {
  let unfinished = '';
  for await (const chunk of chunks) {
    const [first = '', ...rest] = chunk.split('\n');
    unfinished += first;
    for (const next of rest) {
      yield unfinished;
      unfinished = next;
    }
  }
  if (unfinished !== '') yield unfinished;
}
