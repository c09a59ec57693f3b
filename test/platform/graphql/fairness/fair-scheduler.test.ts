import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../../src/domain/limits.ts';
import { FairScheduler } from '../../../../src/platform/graphql/fairness/fair-scheduler.ts';
import { times } from '../../../support/queries.ts';
import { spyOn } from '../../../support/spy-on.ts';

const BUSY = 'The server is too busy. Try again shortly.';

/** A scheduler whose time passes, and whose operations end, only when the test says so. */
function setUp({ maxHeap = Infinity, roundTripMs = 0 } = {}) {
  let now = 0;
  spyOn(performance, 'now').mockImplementation(() => now);
  const scheduler = new FairScheduler({ maxHeap, roundTripMs: () => roundTripMs });
  const pass = (ms) => (now += ms);

  function clientAt(address) {
    const running = [];
    const errors = [];
    const caller = { address: () => address, hasLeft: () => false };
    const work = (name) => (pacer) => new Promise((end) => running.push({ name, pacer, end }));
    const report = (error) => errors.push(error.message);

    function send(count, { heap = 0, ...more } = {}) {
      times(count, (n) => scheduler.runQuery({ ...caller, ...more }, heap, work(n)).catch(report));
    }
    function mutate(isLarge = false) {
      scheduler.runMutation(caller, isLarge, work('mutation')).catch(report);
    }
    async function end(count = running.length) {
      for (const operation of running.splice(0, count)) operation.end();
      await nextTurn();
      await nextTurn();
    }
    /** Runs queries one at a time, so that the scheduler learns their cost. */
    async function learn(ms, count = 40) {
      for (let n = 0; n < count; n++) {
        send(1);
        pass(ms);
        await end();
      }
    }
    return { running, errors, send, mutate, end, learn };
  }
  return { scheduler, pass, clientAt, a: clientAt('a'), b: clientAt('b') };
}

describe('a client that is alone', () => {
  it('starts with eight queries, and soon runs all its cheap ones at once', async () => {
    const { a } = setUp();
    a.send(56);
    expect(a.running).toHaveLength(8);
    await a.end();
    expect(a.running.map(({ name }) => name)).toEqual(times(16, (n) => n + 8));
    await a.end();
    expect(a.running).toHaveLength(32);
  });

  it('starts with eight again after a pause', async () => {
    const { a, pass } = setUp();
    await a.learn(1);
    pass(1_001);
    a.send(64);
    expect(a.running).toHaveLength(8);
  });

  it('runs four slow queries at once, and none is paced', async () => {
    const { a } = setUp();
    await a.learn(500);
    a.send(64);
    expect(a.running.map(({ pacer }) => pacer.isPaced())).toEqual([false, false, false, false]);
  });

  it('gets no more places because its documents were quick to check', async () => {
    const { scheduler, a } = setUp();
    await a.learn(500);
    const caller = { address: () => 'a', hasLeft: () => false };
    await Promise.all(times(64, () => scheduler.runCheck(caller, () => {})));
    await nextTurn();
    a.send(64);
    expect(a.running).toHaveLength(4);
  });

  it('runs only as many queries as fit in memory, but always one', async () => {
    const { a } = setUp({ maxHeap: 100 });
    a.send(2, { heap: 50 });
    a.send(2, { heap: 200 });
    expect(a.running).toHaveLength(2);
    await a.end();
    expect(a.running).toHaveLength(1);
  });
});

describe('while another client is active', () => {
  it('a heavy client runs one paced query at a time, until the other has gone', async () => {
    const { a, b, pass } = setUp();
    await a.learn(50);
    await b.learn(1, 1);
    a.send(64);
    b.send(1);
    expect(a.running.map(({ pacer }) => pacer.isPaced())).toEqual([true]);
    expect(b.running.map(({ pacer }) => pacer.isPaced())).toEqual([false]);
    await a.end();
    expect(a.running.map(({ name }) => name)).toEqual([1]);

    await b.end();
    pass(1_001);
    expect(a.running[0].pacer.isPaced()).toBe(false);
    await a.end();
    expect(a.running).toHaveLength(4);
  });

  it('only through the cache, a heavy query is paced too', async () => {
    const { scheduler, a } = setUp();
    await a.learn(50);
    a.send(1);
    scheduler.noteRequest(() => 'a');
    expect(a.running[0].pacer.isPaced()).toBe(false);
    scheduler.noteRequest(() => 'b');
    expect(a.running[0].pacer.isPaced()).toBe(true);
  });

  it('a client with cheap queries still runs many at once', async () => {
    const { a, b } = setUp();
    await a.learn(0.1);
    b.send(1);
    a.send(32);
    expect(a.running).toHaveLength(32);
  });

  it('a query is paced once it has proved slow, whatever its client sent before', () => {
    const { a, b, pass } = setUp();
    a.send(1);
    b.send(1);
    expect(a.running[0].pacer.isPaced()).toBe(false);
    pass(30);
    expect(a.running[0].pacer.isPaced()).toBe(true);
  });

  it('a query is not taken for heavy because many clients make the server slow', () => {
    const { clientAt, pass } = setUp();
    const clients = times(100, (n) => clientAt(`client ${n}`));
    for (const client of clients) client.send(1);
    pass(100);
    expect(clients.filter(({ running }) => running[0].pacer.isPaced())).toEqual([]);
  });

  it('a query is not taken for heavy because the database is far away', async () => {
    const { a, b } = setUp({ roundTripMs: 20 });
    await a.learn(40);
    b.send(1);
    a.send(3);
    expect(a.running.map(({ pacer }) => pacer.isPaced())).toEqual([false, false, false]);
  });

  it('a mutation neither waits for queries nor holds them up, and is paced if large', async () => {
    const { a, b } = setUp();
    await a.learn(50);
    b.send(1);
    a.mutate();
    a.send(2);
    a.mutate(true);
    expect(a.running.map(({ name, pacer }) => [name, pacer.isPaced()])).toEqual([
      ['mutation', false],
      [0, true],
      ['mutation', true],
    ]);
  });
});

describe('waiting queries', () => {
  it('start only after other requests have had a turn of the event loop', async () => {
    const { scheduler } = setUp();
    const caller = { address: () => 'a', hasLeft: () => false };
    const order = [];
    setImmediate(() => order.push('another request'));
    await Promise.all(times(10, (n) => scheduler.runQuery(caller, 0, async () => order.push(n))));
    expect(order).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 'another request', 8, 9]);
  });

  it('are dropped if their connection has closed', async () => {
    const { a } = setUp({ maxHeap: 1 });
    a.send(1, { heap: 1 });
    a.send(1, { heap: 1, hasLeft: () => true });
    a.send(1, { heap: 1 });
    await a.end();
    expect(a.errors).toEqual(['The connection has closed.']);
    expect(a.running).toHaveLength(1);
  });

  it('make room for new ones as soon as their connection has closed', async () => {
    const { a } = setUp({ maxHeap: 1 });
    a.send(2, { heap: 1 });
    a.send(LIMITS.operationsInFlight, { heap: 1, hasLeft: () => true });
    a.send(1, { heap: 1 });
    await nextTurn();
    expect(a.errors).toEqual(Array(LIMITS.operationsInFlight).fill('The connection has closed.'));
  });

  it('count towards the limit on operations only for their own client', async () => {
    const { a, b } = setUp();
    a.send(LIMITS.operationsInFlight + 1);
    b.send(1);
    await nextTurn();
    expect([a.errors, b.errors]).toEqual([[BUSY], []]);
  });

  it('are limited in total, which refuses no query that can start at once', async () => {
    const { clientAt, b } = setUp({ maxHeap: 1 });
    const clients = times(5, (n) => clientAt(`client ${n}`));
    for (const client of clients) client.send(LIMITS.queriesWaiting / 5 + 2, { heap: 1 });
    b.send(1);
    await nextTurn();
    expect(clients.flatMap(({ errors }) => errors)).toEqual(Array(5).fill(BUSY));
    expect(b.running).toHaveLength(1);
  });
});
