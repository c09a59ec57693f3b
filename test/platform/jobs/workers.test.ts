import { expect, it } from 'vitest';
import { MINUTE, testClock } from '../../support/clock.ts';
import { startListenerProxy, startProxy } from '../../support/database-proxy.ts';
import { until } from '../../support/sockets.ts';
import { countAllStatements } from '../../support/statements.ts';
import { openCommand, startInstance, testQueue, untilAborted } from './harness.ts';

it('runs each job once, and one at a time, when two instances work a queue', async () => {
  const { url, sql, add, untilNoneWaits } = await openCommand();
  let running = 0;
  const runningAtEachStart = new Set();
  const queue = testQueue(async () => {
    runningAtEachStart.add(running++);
    await sql`select`;
    running--;
  });
  await Promise.all([startInstance(url, [queue]), startInstance(url, [queue])]);
  const labels = Array.from({ length: 40 }, (_, index) => index);
  for (const label of labels) await add([label]);
  await untilNoneWaits();
  expect(await queue.take(40)).toEqual(labels);
  expect([...runningAtEachStart]).toEqual([0]);
});

it('keeps the lease for as long as a job runs, and holds no transaction meanwhile', async () => {
  const { url, sql, add } = await openCommand();
  const queue = testQueue(untilAborted);
  await Promise.all([startInstance(url, [queue]), startInstance(url, [queue])]);
  await add(['long']);
  await queue.take(1);
  const [{ first }] = await sql`select leased_until as first from job_queues`;
  const renewed = () =>
    sql`select from job_queues where leased_until > ${first}::timestamptz + interval '6 seconds'`;
  await expect.poll(renewed).toHaveLength(1);
  expect(await queue.take(1)).toEqual(['long']);
  expect(
    await sql`select from pg_stat_activity
      where datname = current_database() and state = 'idle in transaction'`,
  ).toEqual([]);
});

it('runs a job again when its instance disappears, and aborts the first attempt if it returns', async () => {
  const { url, add } = await openCommand();
  const proxy = await startProxy(url);
  const [lost, other] = [testQueue(untilAborted), testQueue(untilAborted)];
  await startInstance(proxy.url, [lost]);
  await add(['a']);
  await lost.take(1);
  await startInstance(url, [other]);
  proxy.down();
  await other.take(1);
  expect(other.runs).toMatchObject([{ id: lost.runs[0].id, attempts: 0 }]);

  proxy.up();
  await until(() => lost.runs[0].signal.aborted);
  expect([lost.runs.length, other.runs[0].signal.aborted]).toEqual([1, false]);
});

it.each([
  ['throws', untilAborted],
  ['asks for a retry', (job, signal) => untilAborted(job, signal).catch(() => 'retry')],
])('counts no failure for a job that %s because the server stops', async (_, answer) => {
  const { url, sql, add, waiting } = await openCommand();
  const queue = testQueue(answer);
  const { logged, stop } = await startInstance(url, [queue]);
  await add(['a']);
  await queue.take(1);
  await stop();
  expect([await waiting(), logged]).toEqual([[{ label: 'a', attempts: 0 }], []]);
  expect(await sql`select worker from job_queues`).toEqual([{ worker: null }]);
});

it('runs a job that was added while it could not listen', async () => {
  const { url, add, untilReleased } = await openCommand();
  const proxy = await startListenerProxy(url);
  const queue = testQueue();
  const settings = { DATABASE_LISTEN_URL: proxy.url };
  await startInstance(url, [queue], { settings, clock: testClock({ stopped: true }) });
  await untilReleased();
  proxy.down();
  await add(['a']);
  expect(await queue.take(1)).toEqual(['a']);
});

it('sends no statement between its hourly heartbeats once its jobs are done', async () => {
  const { url, add, untilNoneWaits } = await openCommand();
  const clock = testClock({ stopped: true });
  await startInstance(url, [testQueue()], { clock });
  await add(['a']);
  await untilNoneWaits();
  const statementsIn = (minutes) =>
    countAllStatements(async () => {
      for (let step = 0; step < minutes * 4; step++) {
        clock.advance(MINUTE / 4);
        await new Promise((resolve) => clock.setTimer(0, resolve));
      }
    });
  await until(async () => (await statementsIn(20)) === 0);
  expect(await statementsIn(61)).toBeGreaterThan(0);
  await until(async () => (await statementsIn(20)) === 0);
});
