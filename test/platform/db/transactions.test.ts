import { sql } from 'drizzle-orm';
import { beforeEach, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog();
const { database } = blog.app;
await blog.sql`create table numbers (n int primary key)`;
beforeEach(() => blog.sql`delete from numbers`);

const insert = (runner, n) => runner.run(sql`insert into numbers values (${n})`);
const stored = async () => (await blog.sql`select n from numbers order by n`).map(({ n }) => n);

it('commits what was deferred', async () => {
  await database.transaction('write', async (runner) => runner.defer(insert(runner, 1)));
  expect(await stored()).toEqual([1]);
});

it('writes nothing, and reports the cause, when a deferred statement fails', async () => {
  const failed = database.transaction('write', async (runner) => {
    await insert(runner, 1);
    runner.defer(insert(runner, 1));
    runner.defer(insert(runner, 2));
  });
  await expect(failed).rejects.toMatchObject({ code: '23505' });
  expect(await stored()).toEqual([]);
});

it('writes nothing for a branch that goes on after another has failed', async () => {
  let straggler;
  const failed = database.transaction('write', async (runner) => {
    straggler = insert(runner, 1).then(() => insert(runner, 2));
    await Promise.all([straggler, Promise.reject(new Error('The other branch'))]);
  });
  await expect(failed).rejects.toThrow('The other branch');
  await expect(straggler).rejects.toThrow();
  expect(await stored()).toEqual([]);
});
