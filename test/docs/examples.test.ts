// Runs every GraphQL example of the docs on the sample blog, as docs/api.md tells a reader to.
import { getOperationAST, parse, print } from 'graphql';
import { expect, it } from 'vitest';
import { addSampleBlog } from '../../src/cli/sample-blog.ts';
import { startBlog } from '../support/blog.ts';
import { openSocket } from '../support/sockets.ts';
import { PAGES, read, tokensOf } from './pages.ts';

/** A page's operations, each with the JSON that follows it under the same heading, if any. */
function examplesOf(page) {
  const blocks = tokensOf(page).filter(({ type }) => type === 'fence' || type === 'heading_open');
  return blocks.flatMap(({ info, content, map }, index) => {
    const texts = ['graphql', 'gql'].includes(info)
      ? [content]
      : Array.from(content.matchAll(/graphql\(`(.*?)`\)/gs), ([, text]) => text);
    const next = blocks[index + 1];
    return texts.map((text) => ({
      text,
      place: `${page}:${map[0] + 1}`,
      kind: getOperationAST(parse(text)).operation,
      needsToken: text.startsWith('# With a token'),
      shown: next?.info === 'json' ? JSON.parse(next.content) : undefined,
    }));
  });
}

async function startSample() {
  const blog = await startBlog({ SITE_URL: '' });
  return { ...blog, admin: await addSampleBlog(blog.app) };
}

const [PROBLEMS] = getOperationAST(parse('{ problems: userErrors { message } }')).selectionSet
  .selections;

/** Runs a mutation, and checks its `userErrors` even if the example does not select them. */
async function mutate(client, { text, place }, variables) {
  const document = parse(text);
  for (const field of getOperationAST(document).selectionSet.selections)
    field.selectionSet.selections.push(PROBLEMS);
  const data = await client.query(print(document), variables);
  for (const payload of Object.values(data)) {
    expect(payload.problems, place).toEqual([]);
    delete payload.problems;
  }
  return data;
}

/** Each value in an answer that has no fields or items, with the names of the fields above it. */
function leavesOf(value, path = []) {
  const entries = typeof value === 'object' ? Object.entries(value ?? {}) : [];
  if (entries.length === 0) return [{ path, value }];
  return entries.flatMap(([name, item]) =>
    leavesOf(item, Array.isArray(value) ? path : [...path, name]),
  );
}

/** The fields that are null or an empty list wherever the answer has them. */
function emptyFieldsOf(data) {
  const leaves = leavesOf(data)
    .filter(({ path }) => !path.includes('userErrors'))
    .map(({ path, value }) => ({ name: `${path.join('.')}.`, value }));
  const isEmpty = ({ value }) => value === null || Array.isArray(value);
  const filled = leaves.filter((leaf) => !isEmpty(leaf));
  return leaves
    .map(({ name }) => name)
    .filter((name) => !filled.some((leaf) => leaf.name.startsWith(name)));
}

/** Every field must find something, unless a comment above it says when it is null. */
function check(data, { text, shown, place }) {
  if (shown) expect(data, place).toEqual(shown);
  const explained = Array.from(text.matchAll(/# Null .*\n *(\w+)/g), ([, name]) => `.${name}.`);
  const empty = emptyFieldsOf(data).filter((path) => !explained.some((end) => path.endsWith(end)));
  expect(empty, `Fields that found nothing in ${place}`).toEqual([]);
}

/** A variable gets the value of the field with its name in an earlier answer. */
async function runInOrder(blog, examples) {
  const variables = { password: blog.admin.password };
  const subscriptions = [];
  for (const example of examples) {
    const token = example.needsToken ? blog.admin.token : undefined;
    const client = blog.withToken(token);
    if (example.kind === 'subscription') {
      const socket = await openSocket(blog.url, token);
      subscriptions.push({ example, ...(await socket.subscribe(example.text, variables)) });
      continue;
    }
    const data = await (example.kind === 'mutation'
      ? mutate(client, example, variables)
      : client.query(example.text, variables));
    check(data, example);
    for (const { path, value } of leavesOf(data)) variables[path.at(-1)] = value;
  }
  // A later example on the same page must cause each subscription's event.
  for (const { example, take, errors } of subscriptions) {
    expect(errors(), example.place).toEqual([]);
    const [event] = await take(1);
    expect(event.errors, example.place).toBeUndefined();
    check(event.data, example);
  }
}

const pages = PAGES.map((page) => [page, examplesOf(page)]).filter(([, { length }]) => length > 0);
const unchangedSample = await startSample();

it('finds every GraphQL block of every page', () => {
  const blocks = PAGES.flatMap(
    (page) => read(page).match(/(```|~~~) *(graphql|gql)|graphql\(`/gi) ?? [],
  );
  expect(blocks.length).toBeGreaterThan(20);
  expect(pages.flatMap(([, examples]) => examples)).toHaveLength(blocks.length);
});

it.each(pages)(
  'runs the examples of %s, and gets the answers that it shows',
  async (_, examples) => {
    const writes = examples.some(({ kind }) => kind === 'mutation');
    await runInOrder(writes ? await startSample() : unchangedSample, examples);
  },
);
