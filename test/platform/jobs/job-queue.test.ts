import { describe, expect, it } from 'vitest';
import { retryDelayMs } from '../../../src/platform/jobs/queue-worker.ts';
import { startBlog } from '../../support/blog.ts';
import { HOUR, MINUTE } from '../../support/clock.ts';
import { isHit, untilCached } from '../../support/observe.ts';
import { until } from '../../support/sockets.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';
import { addJobs, openCommand, startInstance, testQueue, untilAborted } from './harness.ts';

describe('adding jobs', () => {
  it('leaves none if the transaction rolls back', async () => {
    const { app, sql, add, waiting } = await openCommand();
    const failing = app.transactions.run(async (tx) => {
      await addJobs(app, tx, ['lost']);
      throw new Error('No luck');
    });
    await expect(failing).rejects.toThrow('No luck');
    await add([]);
    expect([await waiting(), await sql`select from events`]).toEqual([[], []]);
  });

  it('wakes the worker of another process, which runs them in order', async () => {
    const { url, add, untilReleased, untilNoneWaits } = await openCommand();
    const queue = testQueue();
    await startInstance(url, [queue]);
    await untilReleased();
    const labels = Array.from({ length: 20 }, (_, index) => `"${index}" \\ {🌊}`);
    await add(labels.slice(0, 15));
    await add(labels.slice(15));
    await untilNoneWaits();
    expect(await queue.take(20)).toEqual(labels);
  });

  it('works from inside a job, so that a long task can go on in batches', async () => {
    const { url, add } = await openCommand();
    const queue = testQueue(({ payload: { label } }) => add(label < 3 ? [label + 1] : []));
    await add([1]);
    await startInstance(url, [queue]);
    expect(await queue.take(3)).toEqual([1, 2, 3]);
  });

  it('invalidates no cached answer, and causes no webhook', async () => {
    const receiver = await startReceiver();
    const blog = await startBlog(sendingTo(receiver));
    const admin = await blog.as('ADMIN');
    const read = () => blog.guest.query('{ posts { totalCount } }');
    await untilCached(blog, admin, read);
    await blog.app.transactions.run((tx) => addJobs(blog.app, tx, ['a']));
    expect(await isHit(blog, admin, read)).toBe(true);
    await admin.createPost();
    expect(await receiver.take(1)).toMatchObject([{ type: 'post.published' }]);
  });
});

describe('a queue', () => {
  it('is not delayed by another, and is left alone by an instance that was not given it', async () => {
    const { url, add, waiting } = await openCommand();
    const [slow, quick] = [testQueue(untilAborted, 'slow'), testQueue(undefined, 'quick')];
    await startInstance(url, [slow, quick]);
    await add(['unknown'], 'of a later release');
    await add(['a', 'b'], 'slow');
    await slow.take(1);
    await add(['c', 'd'], 'quick');
    await expect
      .poll(waiting)
      .toEqual(['unknown', 'a', 'b'].map((label) => ({ label, attempts: 0 })));
    expect([await slow.take(1), await quick.take(2)]).toEqual([['a'], ['c', 'd']]);
  });

  it('is deleted with its jobs when no instance has worked it for three days', async () => {
    const { url, sql, add, waiting } = await openCommand();
    for (const days of [2, 4]) {
      await add([`${days} days`], `${days}`);
      await sql`update job_queues set leased_until = now() - ${days} * interval '1 day'
        where name = ${`${days}`}`;
    }
    // An instance prunes when it starts, and stopping it waits for the pruning.
    await (await startBlog({ DATABASE_URL: url })).stop();
    expect(await waiting()).toEqual([{ label: '2 days', attempts: 0 }]);
  });
});

describe('a job that fails', () => {
  it('is retried after later jobs, under the same id, and its error is logged once', async () => {
    const { url, add, untilNoneWaits } = await openCommand();
    const queue = testQueue(({ payload, attempts }) => {
      if (payload.label === 'a' && attempts < 2) throw new Error('Not yet');
    });
    const { logged } = await startInstance(url, [queue]);
    await add(['a', 'b']);
    await untilNoneWaits();
    expect(await queue.take(4)).toEqual(['a', 'b', 'a', 'a']);
    const { id } = queue.runs[0];
    expect(queue.runs.filter((run) => run.id === id).map((run) => run.attempts)).toEqual([0, 1, 2]);
    expect(logged).toMatchObject([
      { msg: 'Testing failed, and is retried.', err: { message: 'Not yet' } },
    ]);
  });

  it('waits twice as long after each failure, from a second up to an hour', () => {
    const seconds = [1, 2, 3, 12, 13, 5_000].map((failures) => retryDelayMs(failures) / 1000);
    expect(seconds).toEqual([1, 2, 4, 2048, 3600, 3600]);
  });

  it('waits by its number of failures, unless the server restarts', async () => {
    const { url, sql, add } = await openCommand();
    await add(['a']);
    await sql`update queued_jobs set attempts = 11`;
    const queue = testQueue(() => 'retry');
    const { logged, stop } = await startInstance(url, [queue]);
    await expect
      .poll(
        () =>
          sql`select attempts, run_at > now() + interval '30 minutes' as waits from queued_jobs`,
      )
      .toEqual([{ attempts: 12, waits: true }]);
    await stop();
    expect([await queue.take(1), logged]).toEqual([['a'], []]);
    await startInstance(url, [queue]);
    expect(await queue.take(2)).toEqual(['a', 'a']);
  });

  it('is given up, with the other jobs that are too old', async () => {
    const { url, sql, add, waiting } = await openCommand();
    const queue = testQueue(async (_job, _signal, count) => {
      if (count > 1) return 'done';
      await sql`update queued_jobs set created_at = now() - interval '25 hours'
        where payload->>'label' <> 'new'`;
      return 'retry';
    });
    const { logged } = await startInstance(url, [queue]);
    await add(['old', 'also old', 'new']);
    await expect.poll(waiting).toEqual([]);
    expect(await queue.take(2)).toEqual(['old', 'new']);
    expect(logged).toMatchObject([{ count: 2, msg: expect.stringContaining('Gave up') }]);
  });
});

describe('a pause', () => {
  const pauseOnce = (pauseMs) => (_job, _signal, count) => (count === 1 ? { pauseMs } : 'done');

  it('holds later jobs on every instance, and then the queue resumes in order', async () => {
    const { url, sql, add, waiting } = await openCommand();
    const queue = testQueue(pauseOnce(30 * MINUTE));
    const { clock } = await startInstance(url, [queue]);
    await startInstance(url, [queue], { clock });
    await add(['a']);
    await expect.poll(waiting).toEqual([{ label: 'a', attempts: 1 }]);
    await add(['b']);
    await sql`update job_queues set worker = null, leased_until = '2000-01-01Z'`;
    await add(['c']);
    const looked = () =>
      sql`select from job_queues where worker is null and leased_until > '2001-01-01Z'`;
    await expect.poll(looked).toHaveLength(1);
    expect(await queue.take(1)).toEqual(['a']);

    // Queues use the database's clock, which a test cannot move.
    await sql`update job_queues set paused_until = now()`;
    await until(() => {
      clock.advance(30 * MINUTE);
      return queue.runs.length > 1;
    });
    expect(await queue.take(4)).toEqual(['a', 'a', 'b', 'c']);
  });

  it('leaves time for another attempt, and ends at a restart', async () => {
    const { url, sql, add } = await openCommand();
    const queue = testQueue(pauseOnce(1_000 * HOUR));
    const { stop } = await startInstance(url, [queue]);
    await add(['a']);
    const hours = () => sql`
      select round(extract(epoch from paused_until - now()) / 3600)::int as hours from job_queues`;
    await expect.poll(hours).toEqual([{ hours: 12 }]);
    await stop();
    await startInstance(url, [queue]);
    expect(await queue.take(2)).toEqual(['a', 'a']);
  });
});
