import { once } from 'node:events';
import { pino } from 'pino';
import { openApp } from '../../../src/app.ts';
import { parseConfig } from '../../../src/config.ts';
import { EventStream } from '../../../src/platform/events/event-stream.ts';
import { JobWorkers } from '../../../src/platform/jobs/job-workers.ts';
import { Cleanups } from '../../../src/platform/system/cleanups.ts';
import { defer } from '../../support/cleanup.ts';
import { HOUR, testClock } from '../../support/clock.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { until } from '../../support/sockets.ts';

/** A queue that records its attempts. `answer` gets the job, the signal and the attempts so far. */
export function testQueue(answer = () => {}, name = 'test') {
  const runs = [];
  return {
    name,
    description: 'Testing',
    giveUpAfterMs: 24 * HOUR,
    runs,
    async run(job, signal) {
      runs.push({ ...job, signal });
      return answer(job, signal, runs.length);
    },
    /** Waits for `count` attempts, and returns the labels of all attempts. */
    async take(count) {
      await until(() => runs.length >= count);
      return runs.map(({ payload }) => payload.label);
    },
  };
}

export async function untilAborted(_job, signal) {
  await once(signal, 'abort');
  signal.throwIfAborted();
}

export function addJobs({ repositories }, tx, labels, queue = 'test') {
  const payloads = labels.map((label) => ({ label }));
  return repositories.jobs.add(tx, queue, payloads);
}

/** A new database, and an app that adds jobs to it as a command would: with no server or worker. */
export async function openCommand() {
  const url = await createDatabase();
  const app = await openApp(parseConfig({ DATABASE_URL: url }), 'command');
  defer(() => app.close());
  const sql = connectTo(url);
  const waiting = () =>
    sql`select payload->>'label' as label, attempts from queued_jobs order by arrival`;
  return {
    ...{ app, url, sql, waiting },
    add: (labels, queue) => app.transactions.run((tx) => addJobs(app, tx, labels, queue)),
    untilNoneWaits: () => until(async () => (await waiting()).length === 0),
    /** Waits until a worker has looked at a queue and found nothing to do. */
    untilReleased: () =>
      until(async () => (await sql`select from job_queues where worker is null`).length > 0),
  };
}

/** Works `queues` as one instance of the server does. `logged` collects its log lines. */
export async function startInstance(url, queues, { clock = testClock(), settings = {} } = {}) {
  const cleanups = new Cleanups();
  defer(() => cleanups.run());
  const app = await openApp(parseConfig({ DATABASE_URL: url, ...settings }), 'server');
  cleanups.add(() => app.close());
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line)) });
  const { events, jobs } = app.repositories;
  const hasSubscribers = () => false;
  const stream = new EventStream({ events, listen: app.listen, hasSubscribers, clock, log });
  await stream.start();
  cleanups.add(() => stream.stop());
  const workers = new JobWorkers(queues, { jobs, log, clock });
  cleanups.add(() => workers.stop());
  await workers.start(stream);
  return { clock, logged, stop: () => cleanups.run() };
}
