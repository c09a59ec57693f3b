import { expect, test } from 'vitest';
import { addSampleBlog } from '../../../src/cli/sample-blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { clientOf } from '../../support/client.ts';
import { spawnServer } from '../../support/processes.ts';
import { startTarget } from './sources.ts';

test('--sample fills an empty blog, and prints the credentials only once', async () => {
  const start = () => spawnServer({ DATA_DIR: folder }, { args: ['--sample'] });
  const folder = tempFolder();
  const first = await start();
  const [, email, password, token] = /E-mail: +(\S+)\s+Password: (\S+)\s+Token: +(\S+)/.exec(
    first.output.stdout,
  );
  await clientOf(first.url).must('signIn', { input: { email, password } });
  const data = await clientOf(first.url, token).query(`{
    posts { totalCount }
    drafts: posts(filter: { status: DRAFT }) { totalCount }
    held: comments(filter: { status: PENDING }) { totalCount }
    about: post(path: "/about") { kind }
    site { title menu(name: "main") { items { label } } }
    tag(slug: "kitchen") { postCount parent { slug } }
  }`);
  expect(data).toEqual({
    ...{ posts: { totalCount: 12 }, drafts: { totalCount: 1 }, held: { totalCount: 1 } },
    about: { kind: 'PAGE' },
    site: {
      title: 'Notes from Little Nowhere',
      menu: { items: [{ label: 'Island life' }, { label: 'Nature' }, { label: 'About' }] },
    },
    tag: { postCount: 3, parent: { slug: 'island' } },
  });
  const { media } = await clientOf(first.url, token).query(
    '{ media { nodes { image { url(width: 100) } usedIn { totalCount } } } }',
  );
  expect(media.nodes).toHaveLength(5);
  for (const { image, usedIn } of media.nodes)
    expect([(await fetch(image.url)).status, usedIn.totalCount]).toEqual([200, 1]);
  await first.kill('SIGTERM');

  const second = await start();
  expect(second.output.stdout).toContain('The blog is not empty');
  expect(second.output.stdout).not.toMatch(/Password:|Token:/);
});

test('a blog that has only an author is not empty', async () => {
  const blog = await startTarget();
  await blog.as('MEMBER');
  expect(await addSampleBlog(blog.app)).toBeNull();
  expect((await blog.stored()).posts).toEqual([]);
});

test('the sample is not left behind without credentials', async () => {
  const blog = await startTarget();
  await blog.sql`alter table credentials add check (false)`;
  await expect(addSampleBlog(blog.app)).rejects.toThrow('check constraint');
  expect(await blog.stored()).toEqual({ authors: [], posts: [] });
});
