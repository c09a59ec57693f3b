import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { DAY } from '../../support/comments.ts';
import { times } from '../../support/queries.ts';

const ADA = { name: 'Ada', email: 'ada@example.com', password: 'correct horse' };

async function startWithLink() {
  const blog = await startBlog();
  const token = (await blog.app.services.setup.createLink()).split('#')[1];
  const problems = (input) =>
    blog.guest.problems('createFirstAdmin', { input: { token, ...ADA, ...input } });
  return { blog, token, problems };
}

it('makes an admin, signs them in, and works only once', async () => {
  const { blog, token, problems } = await startWithLink();
  const input = { token, ...ADA };
  const made = await blog.guest.must('createFirstAdmin', { input }, 'token author { role email }');
  expect(made.author).toEqual({ role: 'ADMIN', email: ADA.email });
  expect(await blog.withToken(made.token).query('{ viewer { name hasPassword } }')).toEqual({
    viewer: { name: 'Ada', hasPassword: true },
  });
  expect(await problems({ email: 'eve@example.com' })).toEqual(['INVALID input.token']);
  expect(await blog.app.services.setup.createLink()).toBeNull();
});

it('stores only a hash of the token', async () => {
  const { blog, token } = await startWithLink();
  const rows = await blog.sql`select * from setup_links`;
  expect(rows).toHaveLength(1);
  expect(JSON.stringify(rows)).not.toContain(token.slice(4));
});

it('keeps the link while the rest of the input is wrong', async () => {
  const { blog, problems } = await startWithLink();
  const writer = await blog.as('WRITER');
  expect(await problems({ name: ' ', email: writer.email, password: 'short' })).toEqual([
    'INVALID input.name',
    'TAKEN input.email',
    'INVALID input.password',
  ]);
  expect(await problems({})).toEqual([]);
});

it('says how to promote the account that has the address', async () => {
  const { blog, token } = await startWithLink();
  const { email } = await blog.as('WRITER');
  const input = { token, email, name: 'Wren', password: 'correct horse' };
  expect((await blog.guest.mutate('createFirstAdmin', { input })).userErrors).toMatchObject([
    { code: 'TAKEN', message: expect.stringContaining('inkgraph author update') },
  ]);
});

it('does not tell someone without the link whether an address is taken', async () => {
  const { blog, problems } = await startWithLink();
  const { email } = await blog.as('WRITER');
  expect(await problems({ token: 'ink_wrong', email })).toEqual(['INVALID input.token']);
});

it('ends the link after a day, or once an admin is made in another way', async () => {
  const old = await startWithLink();
  old.blog.clock.advance(DAY);
  expect(await old.problems({})).toEqual(['INVALID input.token']);

  const overtaken = await startWithLink();
  await overtaken.blog.as('ADMIN');
  expect(await overtaken.problems({})).toEqual(['INVALID input.token']);
});

it('ends the link when it expires, and not only when the hourly pruning deletes it', async () => {
  const { blog, problems } = await startWithLink();
  await blog.sql`update setup_links set expires_at = now() - interval '1 second'`;
  expect(await problems({})).toEqual(['INVALID input.token']);
});

it('makes one admin when several use the link at once', async () => {
  const { blog, problems } = await startWithLink();
  const all = await Promise.all(
    times(6, (i) => problems({ name: `N${i}`, email: `${i}@a.example` })),
  );
  expect(all.flat()).toEqual(times(5, () => 'INVALID input.token'));
  expect(await blog.sql`select from authors`).toHaveLength(1);
});
