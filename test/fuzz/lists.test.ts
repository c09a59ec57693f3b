import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'vitest';
import { BackupFile } from '../../src/platform/db/backup/backup-file.ts';
import { restore } from '../../src/platform/db/backup/restore.ts';
import { elementsIn } from '../content/html-checks.ts';
import { startBlog } from '../support/blog.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { mutated, oneOf, weighted } from './mutations.ts';
import { RELEASES, SAMPLE_POSTS, stringsInTests } from './seeds.ts';

// Restore a released backup, so that ids, times and cursors are the same in every run.
const blog = await startBlog();
const backup = await BackupFile.open(`${RELEASES[0]}/blog.backup`);
await restore(blog.app.database, backup).finally(() => backup.close());
const { token } = JSON.parse(readFileSync(`${RELEASES[0]}/expected.json`, 'utf8')).admin;
const settings = { databaseUrl: blog.databaseUrl, token };

const [{ slug }] = await blog.sql`select slug from posts order by comment_count desc, id limit 1`;
const ofPost = `post(slug: "${slug}")`;

/** One list for each sort key and table, as its field, its arguments and its parent field. */
const LISTS = [
  ['posts', 'orderBy: NEWEST'],
  ['posts', 'orderBy: RECENTLY_UPDATED'],
  ['posts', 'orderBy: OLDEST', 'viewer'],
  ['search', 'query: "the"'],
  ['comments', ''],
  ['authors', ''],
  ['tags', ''],
  ['comments', 'orderBy: OLDEST', ofPost],
  ['thread', '', ofPost],
  ['revisions', '', ofPost],
];

function queryOf([field, args, owner], direction) {
  const list = `list: ${field}(${args} ${direction}: $cursor) { edges { cursor } }`;
  return `query ($cursor: String) { ${owner ? `owner: ${owner} { ${list} }` : list} }`;
}

const CURSOR_WORDS = [
  '"thread"',
  '"name"',
  '"score"',
  '\\u0000',
  '\\ud800',
  '\\"',
  '-0',
  'e9',
  '[]',
];
const KEYS = [
  ...[
    0,
    -1,
    2 ** 15,
    2 ** 31 - 1,
    2 ** 31,
    0.5,
    '',
    'A',
    '\0',
    '\uD800',
    'é'.repeat(1_400),
    null,
    {},
  ],
  ...['0001-01-01T00:00:00.000Z', '0099-12-31T00:00:00.000Z', '9999-12-31T23:59:59.999Z']
    .map(Date.parse)
    .flatMap((time) => [time - 1, time, time + 1]),
];

async function requestsTo(list) {
  const data = await blog.withToken(token).query(queryOf(list, 'after'));
  const real = oneOf((data.owner ?? data).list.edges.map((edge) => edge.cursor));
  const json = real.map((cursor) => Buffer.from(cursor, 'base64url').toString());
  const changedPart = fc
    .tuple(json, oneOf([1, 1, 2]), oneOf(KEYS))
    .map(([text, index, value]) => JSON.stringify(JSON.parse(text).with(index, value)));
  const encoded = (texts) => texts.map((text) => Buffer.from(text).toString('base64url'));
  const cursors = weighted(
    [1, mutated(real, ['=', '+', 'A'], { maxEdits: 1 })],
    [2, encoded(mutated(json, CURSOR_WORDS, { maxEdits: 1 }))],
    [2, encoded(changedPart)],
  );
  const pagesBack = !['search', 'thread', 'revisions'].includes(list[0]);
  return fc.record({
    query: oneOf(pagesBack ? ['after', 'before'] : ['after']).map((name) => queryOf(list, name)),
    variables: fc.record({ cursor: cursors }),
  });
}

test('a changed cursor gives a page from PostgreSQL, or is refused clearly', UNTIMED, async () => {
  const inputs = fc.oneof(...(await Promise.all(LISTS.map(requestsTo))));
  await fuzz('api', { inputs, settings, count: 150, shares: { rows: 0.1, refused: 0.3 } });
});

const SEARCH = `query ($text: String!) {
  list: search(query: $text, first: 3) { totalCount edges { snippetHtml } } }`;
const SEARCH_WORDS = [
  ' -',
  '“',
  '」',
  ' <-> ',
  ':*',
  '!',
  "''",
  '\\',
  ' the ',
  '東京',
  'ก',
  '\u0640',
  '㈱',
  '℀',
];

test('any search is answered by PostgreSQL, and snippets have only <mark>', UNTIMED, async () => {
  const seeds = weighted(
    [1, oneOf(stringsInTests('modules/search/search', 'content/search-text'))],
    [2, oneOf(SAMPLE_POSTS.flatMap(({ title }) => [title, `"${title}"`, ...title.split(' ')]))],
  );
  const word = fc.string({ unit: 'binary', minLength: 1, maxLength: 3 });
  const texts = fc
    .tuple(mutated(seeds, SEARCH_WORDS, { maxEdits: 2 }), weighted([3, fc.constant('')], [1, word]))
    .map((parts) => parts.join(''));
  const inputs = fc.record({ query: fc.constant(SEARCH), variables: fc.record({ text: texts }) });
  const check = ({ edges, message }) => {
    ok(edges, `A search was refused.\n${message}`);
    const tags = edges.flatMap((edge) => elementsIn(edge.snippetHtml)).map(({ tag }) => tag);
    ok(
      tags.every((tag) => tag === 'mark'),
      `A snippet holds other markup.\n${tags}`,
    );
  };
  await fuzz('api', { inputs, settings, check, count: 100, shares: { rows: 0.1, 'no rows': 0.1 } });
});
