import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import {
  CompiledQueries,
  RUNS_BEFORE_COMPILING,
} from '../../src/platform/graphql/compiled-queries.ts';
import { createSchema } from '../../src/schema.ts';
import { startBlog } from '../support/blog.ts';
import { defer } from '../support/cleanup.ts';
import { cacheCount } from '../support/observe.ts';
import { runCli } from '../support/processes.ts';
import { times } from '../support/queries.ts';
import { diceOf } from '../support/selection-writer.ts';
import { openSocket } from '../support/sockets.ts';
import { untilSiteIsCurrent } from '../support/site.ts';
import { sendingTo, startReceiver } from '../support/webhook-receiver.ts';
import { knownValues, MARKER } from './known-values.ts';
import { readPrivacyModel } from './privacy-model.ts';
import { publicDocuments } from './public-documents.ts';
import { randomOperation } from './random-operation.ts';
import { seedAccount, seedBlog } from './seed-blog.ts';

// CONTRIBUTING.md explains these settings. Each round has a new blog and the next seed.
const { RANDOM_OPERATIONS = 500, RANDOM_SEED = 1, RANDOM_IMPORT } = process.env;
const OPERATIONS_PER_ROUND = 500;
const seeds = times(
  Math.ceil(RANDOM_OPERATIONS / OPERATIONS_PER_ROUND),
  (n) => Number(RANDOM_SEED) + n,
);

const schema = createSchema();
const totals = {
  operations: 0,
  compiled: 0,
  hits: 0,
  writes: 0,
  events: 0,
  failed: 0,
  secretsShown: 0,
  webhooks: 0,
};

// Only a query that ends with this comment is compiled, and it is compiled on its first run.
const COMPILE = '# compiled';
const lookUp = CompiledQueries.prototype.get;
CompiledQueries.prototype.get = async function (document, ...rest) {
  if (!document.source.endsWith(COMPILE)) return undefined;
  const lookUps = times(RUNS_BEFORE_COMPILING, () => lookUp.call(this, document, ...rest));
  const compiled = (await Promise.all(lookUps)).at(-1);
  if (compiled) totals.compiled++;
  return compiled;
};
afterAll(() => {
  CompiledQueries.prototype.get = lookUp;
});

/** Without it, each server would give uploads its own address. */
const PUBLIC_URL = 'https://api.example';

/** One blog behind a cached and an uncached server, and random operations on it. */
class Round {
  viewers = [];
  subscriptions = [];
  guestQueries = [];
  unhandled = [];
  everPublic = new Set();

  async start(seed) {
    const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 });
    this.dice = diceOf(numbers);
    this.values = knownValues(this.dice);
    this.blog = await startBlog({ SIGN_UP: 'open', PUBLIC_URL });
    const DATABASE_URL = this.blog.databaseUrl;
    if (RANDOM_IMPORT)
      expect((await runCli(['import', RANDOM_IMPORT], { DATABASE_URL })).code).toBe(0);
    const { admin, writer, member } = await seedBlog(this.blog, this.values);
    for (const account of [this.blog.guest, writer, admin, member]) {
      this.viewers.push(await this.withSocket(account));
    }
    this.receiver = await startReceiver();
    this.uncached = await startBlog({
      PUBLIC_URL,
      DATABASE_URL,
      CACHE_URL: 'none',
      SIGN_UP: 'open',
      ...sendingTo(this.receiver),
    });
    await this.rereadModel();

    const note = (reason) => this.unhandled.push(reason);
    process.on('unhandledRejection', note);
    defer(() => process.off('unhandledRejection', note));
  }

  async withSocket(account) {
    return { ...account, socket: await openSocket(this.blog.url, account.token) };
  }

  async step() {
    const { below, pick } = this.dice;
    const kind = below(25) === 0 ? 'subscription' : pick(['query', 'query', 'mutation']);
    const rootFields = Object.values(schema.getRootType(kind).getFields());
    const lists = rootFields.filter(({ type }) => String(type).includes('Connection'));
    const rootField = pick([...rootFields, ...lists, ...lists]);
    const operation = randomOperation(schema, kind, rootField, this.dice, this.values);
    const [guest, writer, admin, member] = this.viewers;
    const often = kind === 'mutation' ? [writer, admin] : [guest, guest];
    const viewer = pick([...often, guest, writer, admin, member]);
    const request = { ...operation, viewer, text: JSON.stringify(operation) };
    await this[kind](request);
    for (const each of this.subscriptions) this.checkEvents(each);
    expect(this.unhandled, `after ${describe(request)}`).toEqual([]);
    totals.operations++;
  }

  send({ viewer, query, variables }) {
    return (this.dice.below(4) === 0 ? viewer.socket.execute : viewer.send)(query, variables);
  }

  async query(request) {
    const compiled = { ...request, query: `${request.query} ${COMPILE}` };
    const answer = await this.send(compiled);
    this.check(request, answer, this.allowed(request));
    await this.compare(request, answer);
    if (!request.viewer.token && !answer.errors) this.guestQueries.push(compiled);
  }

  /** Ignores which errors occurred: if several fields fail at once, any of them may be reported. */
  async compare(request, answer) {
    const query = request.query.replace(COMPILE, '');
    const plain = await this.uncached
      .withToken(request.viewer.token)
      .send(query, request.variables);
    this.check(request, plain, this.allowed(request));
    const comparable = ({ data, errors }) => ({
      data: JSON.stringify(data ?? null),
      failed: Boolean(errors),
    });
    expect(comparable(answer), describe(request)).toEqual(comparable(plain));
  }

  async mutation(request) {
    const before = { allowed: this.allowed(request), secrets: this.model.secrets };
    const latest = async () => (await this.blog.sql`select latest from event_counter`)[0].latest;
    const [first, answer] = [await latest(), await this.send(request)];
    await this.rereadModel();
    this.check(request, answer, [...before.allowed, ...this.allowed(request)], before.secrets);
    if ((await latest()) === first) return;
    totals.writes++;
    await untilSiteIsCurrent(this.uncached);
    await this.replaceChangedViewers();
    for (const earlier of this.guestQueries.slice(-8)) {
      await this.compare(earlier, await this.blog.guest.send(earlier.query, earlier.variables));
    }
  }

  /** Opens a subscription that stays open for later steps, and writes a comment or post for it. */
  async subscription(request) {
    const subscription = await request.viewer.socket.subscribe(request.query, request.variables);
    this.check(request, { errors: subscription.errors() }, []);
    const entry = { request, subscription, checked: 0, allowed: new Set(this.allowed(request)) };
    if (this.subscriptions.push(entry) > 10) this.subscriptions.shift().subscription.end();
    const [, , admin] = this.viewers;
    const postId = /UG9zdDo[\w-]*/.exec(request.text)?.[0];
    await (postId
      ? admin.outcome('addComment', { input: { postId, content: this.values.marker() } })
      : admin.createPost({ title: this.values.marker() }));
    await this.rereadModel();
  }

  checkEvents(entry) {
    const { request, subscription, allowed } = entry;
    for (const event of subscription.results().slice(entry.checked)) {
      // A later write can remove a row while an event is being answered.
      const errors = event.errors?.filter(({ message }) => !message.includes('changed while'));
      this.check(request, { ...event, errors }, [...allowed]);
      entry.checked++;
      totals.events++;
    }
  }

  /** An event may be answered at any time, so it may show all that was visible since the start. */
  async rereadModel() {
    this.model = await readPrivacyModel(this.blog.sql);
    for (const marker of this.model.known) this.everPublic.add(marker);
    for (const { request, allowed } of this.subscriptions) {
      for (const marker of this.allowed(request)) allowed.add(marker);
    }
  }

  async checkDocuments() {
    for (const [name, text] of Object.entries(await publicDocuments(this.blog))) {
      const markers = text.match(MARKER) ?? [];
      expect(markers, name).not.toEqual([]);
      expect(
        markers.filter((marker) => this.model.secrets.has(marker)),
        name,
      ).toEqual([]);
    }
  }

  /** A webhook may arrive at any time, so it may have all that was public since the start. */
  async checkWebhooks() {
    const last = await this.viewers[2].createPost({ slug: 'the-last-one' });
    const bodies = () => this.receiver.requests.map(({ body }) => body).join();
    await expect.poll(bodies).toContain(last.slug);
    expect(
      bodies()
        .match(MARKER)
        .filter((marker) => !this.everPublic.has(marker)),
    ).toEqual([]);
    totals.webhooks += this.receiver.requests.length;
  }

  allowed({ viewer, text }) {
    return this.model.allowed(viewer, text);
  }

  check(request, answer, allowed, earlierSecrets = new Set()) {
    const codes = (answer.errors ?? []).map(({ extensions }) => extensions.code);
    const unexpected = codes.filter((code) => !EXPECTED_CODES.includes(code));
    const markers = JSON.stringify(answer).match(MARKER) ?? [];
    const secrets = markers.filter(
      (each) => this.model.secrets.has(each) || earlierSecrets.has(each),
    );
    const leaked = secrets.filter((each) => !allowed.includes(each));
    if (unexpected.length + leaked.length > 0) {
      expect({ unexpected, leaked }, `${describe(request)} gave ${JSON.stringify(answer)}`).toEqual(
        { unexpected: [], leaked: [] },
      );
    }
    if (codes.length > 0) totals.failed++;
    totals.secretsShown += secrets.length;
    // An event's data depends on timing, so learning values from it would make runs differ.
    if (!request.query.startsWith('subscription')) this.values.learn(answer.data);
  }

  /** A write can revoke a viewer's token, change their role or delete them. */
  async replaceChangedViewers() {
    for (const [place, { role, token, send }] of this.viewers.entries()) {
      if (!token || (await send('{ viewer { role } }')).data?.viewer.role === role) continue;
      this.viewers[place] = await this.withSocket(await seedAccount(this.blog, this.values, role));
      await this.rereadModel();
    }
  }
}

const EXPECTED_CODES = ['BAD_USER_INPUT', 'FORBIDDEN', 'UNAUTHENTICATED', 'QUERY_TOO_COMPLEX'];
const describe = ({ viewer, text }) => `${text} as ${viewer.role ?? 'a guest'}`;

it.each(seeds)(
  'answers random operations the same with and without a cache, with no bug or leak: seed %i',
  { timeout: 600_000 },
  async (seed) => {
    const round = new Round();
    await round.start(seed);
    for (let step = 0; step < OPERATIONS_PER_ROUND; step++) {
      if (step % 50 === 0) await round.checkDocuments();
      await round.step();
    }
    await round.checkWebhooks();
    totals.hits += await cacheCount(round.blog, round.viewers[2], 'hit');
  },
);

it('covers each kind of answer often enough in the random operations', () => {
  if (process.env.RANDOM_OPERATIONS) console.log(totals);
  const rare = Object.entries(totals).filter(([, count]) => count < totals.operations / 40);
  expect({ rare, ran: totals.operations > 0 }).toEqual({ rare: [], ran: true });
});
