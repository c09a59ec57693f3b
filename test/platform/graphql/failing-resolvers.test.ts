import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { defaultFieldResolver, isIntrospectionType, isObjectType } from 'graphql';
import { describe, expect, it, vi } from 'vitest';
import { startServer } from '../../../src/index.ts';
import { RUNS_BEFORE_COMPILING } from '../../../src/platform/graphql/compiled-queries.ts';
import * as observing from '../../../src/platform/graphql/observe-resolvers.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { clientOf, mutation } from '../../support/client.ts';
import { createDatabase } from '../../support/database.ts';
import { metricOf } from '../../support/observe.ts';
import { spawnServer } from '../../support/processes.ts';
import { times } from '../../support/queries.ts';
import { subscribeAt } from '../../support/sockets.ts';

/** Posts beside pages, and accounts' comments beside guests', so that some rows wait and some do not. */
async function startMixedBlog(settings = {}) {
  const blog = await startBlog({ MODERATION: 'none', ...settings });
  const admin = await blog.as('ADMIN');
  let post;
  for (const kind of ['PAGE', 'POST', 'PAGE', 'POST']) {
    post = await admin.createPost({ kind, content: 'herons', tags: ['Birds'] });
    for (const by of [admin, blog.guest]) {
      await admin.addComment(post, { parentId: (await by.addComment(post)).id });
    }
  }
  return { ...blog, admin, post };
}

/** The rejections that no one handled while `work` ran, or while the blog then finished its reads. */
async function unhandledDuring(blog, work) {
  const unhandled = [];
  const note = (reason) => unhandled.push(reason);
  process.on('unhandledRejection', note);
  defer(() => process.off('unhandledRejection', note));
  await work();
  await blog.admin.query('{ posts { nodes { older { older { author { name } } } } } }');
  return unhandled;
}

const BAD_INPUT = [{ extensions: { code: 'BAD_USER_INPUT' } }];
const SEARCH = `{ search(query: "herons") { nodes { older { title } thread(after: "old") { totalCount } } } }`;

describe('a field that fails at once in one row, while an earlier row still waits', async () => {
  const blog = await startMixedBlog();
  const { guest, post } = blog;
  // An account's comment waits for its author, and a guest's does not.
  const selection = `post { thread { nodes { author { name }
    replies(after: "old") { totalCount } } } }`;

  it.each([
    ['over HTTP', () => guest.send(SEARCH)],
    ['over a socket', async () => (await (await subscribeAt(blog.url, SEARCH)).take(1))[0]],
  ])('is bad input %s', async (_, send) => {
    const work = async () => expect((await send()).errors).toMatchObject(BAD_INPUT);
    expect(await unhandledDuring(blog, work)).toEqual([]);
  });

  it("is bad input in a mutation's payload, and in a subscription's event", async () => {
    const work = async () => {
      const events = await subscribeAt(
        blog.url,
        `subscription { commentAdded(postId: "${post.id}") { ${selection} } }`,
      );
      const input = { postId: post.id, content: 'Hello', guest: { name: 'Gull' } };
      const answer = await guest.send(
        mutation('addComment', { input }, `comment { ${selection} }`),
      );
      expect(answer.errors).toMatchObject(BAD_INPUT);
      expect((await events.take(1))[0].errors).toMatchObject(BAD_INPUT);
    };
    expect(await unhandledDuring(blog, work)).toEqual([]);
  });
});

/** Serves the real resolvers, but for the calls to which `nextFault` gives a replacement. */
function injectFaults(nextFault) {
  const { observeResolvers } = observing;
  vi.spyOn(observing, 'observeResolvers').mockImplementationOnce((schema, modules) => {
    const types = Object.values(schema.getTypeMap()).filter(isObjectType);
    for (const type of types.filter((each) => !isIntrospectionType(each))) {
      for (const field of Object.values(type.getFields())) {
        const resolve = field.resolve ?? defaultFieldResolver;
        field.resolve = (...args) => (nextFault() ?? resolve)(...args);
      }
    }
    observeResolvers(schema, modules);
  });
}

it('handles every promise, whichever resolvers fail and whenever they do', async () => {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed: 12, numRuns: 5_000 });
  let calls = 0;
  let isFailing = false;
  const FAULTS = [
    () => {
      throw new Error('At once');
    },
    () => Promise.reject(new Error('Soon')),
    () => setImmediate().then(() => Promise.reject(new Error('Late'))),
    () => null,
    () => setImmediate(null),
    () => Symbol('Of no type'),
    () => setImmediate(Symbol('Of no type')),
  ];
  injectFaults(() => (isFailing ? FAULTS[dice[calls++ % dice.length] % 200] : undefined));
  const blog = await startMixedBlog({ CACHE_URL: 'none', LOG_LEVEL: 'silent' });

  const query = `{ search(query: "herons") { nodes { title older { title } status tags { name }
    thread { nodes { depth author { name ... on Author { postCount } } createdAt } } } } }`;
  let failed = 0;
  const unhandled = await unhandledDuring(blog, async () => {
    isFailing = true;
    // Most of them are compiled, and each that fails then runs again in graphql-js.
    for (const client of times(20 * RUNS_BEFORE_COMPILING, (n) =>
      n % 2 ? blog.guest : blog.admin,
    )) {
      if ((await client.send(query)).errors) failed++;
    }
    isFailing = false;
  });
  expect(unhandled).toEqual([]);
  expect(failed).toBeGreaterThan(100);
});

it('logs and counts a stray rejection under `inkgraph serve`, and keeps serving', async () => {
  const { databaseUrl, admin } = await startMixedBlog();
  const stray = `process.on('SIGUSR2', () => void Promise.reject(new Error('Stray')))`;
  const nodeFlags = ['--import', `data:text/javascript,${stray}`];
  const server = await spawnServer(
    { DATABASE_URL: databaseUrl },
    { nodeFlags, expectRejection: true },
  );
  const count = () => metricOf(server, admin, 'inkgraph_unhandled_rejections_total');

  expect((await clientOf(server.url).send(SEARCH)).errors).toMatchObject(BAD_INPUT);
  expect(await count()).toBe(0);
  server.child.kill('SIGUSR2');
  await expect.poll(count).toBe(1);
  await expect.poll(() => server.output.stderr).toMatch(/"message":"Stray".*Unhandled rejection/);
});

it("leaves a host process's rejections to the host", async () => {
  const before = process.listenerCount('unhandledRejection');
  const server = await startServer({ DATABASE_URL: await createDatabase(), PORT: 0 });
  defer(server.stop);
  expect(process.listenerCount('unhandledRejection')).toBe(before);
});
