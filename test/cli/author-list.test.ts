import { expect, test } from 'vitest';
import { OPERATOR } from '../../src/domain/actor.ts';
import { LIMITS } from '../../src/domain/limits.ts';
import { author, startTarget } from '../import-export/import/sources.ts';

const add = (blog, account) => blog.app.services.authors.create(OPERATOR, account);

test('author list shows everyone in the order of their names, as a table or as JSON', async () => {
  const blog = await startTarget();
  await blog.importItems(author('Cy'));
  await add(blog, { role: 'MEMBER', name: 'Bo Gull', email: 'bo@example.com' });
  await add(blog, { role: 'ADMIN', name: 'Ada', email: 'ada@example.com' });
  expect((await blog.cli('author', 'list')).stdout.split('\n')).toEqual([
    'Role    E-mail           Name',
    'admin   ada@example.com  Ada',
    'member  bo@example.com   Bo Gull',
    'writer  -                Cy',
    '',
  ]);
  expect(JSON.parse((await blog.cli('author', 'list', '--json')).stdout)).toEqual([
    { name: 'Ada', email: 'ada@example.com', role: 'ADMIN' },
    { name: 'Bo Gull', email: 'bo@example.com', role: 'MEMBER' },
    { name: 'Cy', email: null, role: 'WRITER' },
  ]);
});

test('author list shows more authors than a page holds', async () => {
  const blog = await startTarget();
  const names = Array.from({ length: 2 * LIMITS.pageSize + 1 }, (_, n) => `a${1_000 + n}`);
  await blog.importItems(...names.map((name) => author(name)));
  const { stdout } = await blog.cli('author', 'list', '--json');
  expect(JSON.parse(stdout).map(({ name }) => name)).toEqual(names);
});

test('a name can neither add a line to the list nor control the terminal', async () => {
  const blog = await startTarget();
  const name = 'Bo\u001B[2J\u009B\u202E\nadmin';
  await add(blog, { role: 'MEMBER', name, email: 'bo@example.com' });
  expect((await blog.cli('author', 'list')).stdout.split('\n').slice(1)).toEqual([
    String.raw`member  bo@example.com  Bo\u001b[2J\u009b\u202e\u000aadmin`,
    '',
  ]);
  const { stdout } = await blog.cli('author', 'list', '--json');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  expect(JSON.parse(stdout)[0].name).toBe(name);
});

test('the list of an empty blog is still JSON, and says where the blog is', async () => {
  const blog = await startTarget();
  expect(await blog.cli('author', 'list', '--json')).toEqual({
    code: 0,
    stdout: '[]\n',
    stderr: 'The blog in the database that DATABASE_URL names is empty.\n',
  });
});
