import { expect, test } from 'vitest';
import { looksLikeDisqus, readDisqus } from '../../../src/import-export/disqus/read-disqus.ts';
import { readAll } from '../source/scratch-file.ts';
import { disqus, is, post, replyTo, thread } from './disqus-fixture.ts';

const read = (...records) => readAll(readDisqus, disqus(...records));

test('each thread with comments is a discussion, wherever it is in the file', async () => {
  const author = '<author><name/><username>tern</username><email>t@sea.example</email></author>';
  const { items, skipped } = await read(
    post(11, 2, `${replyTo(10)}${author}<message>a\nb</message>`),
    post(10, 2),
    thread(2, '<link>http://localhost:4000/a/index.html</link><title>A &amp;amp; B</title>'),
    thread(3),
  );
  const common = {
    format: 'HTML',
    status: 'APPROVED',
    createdAt: new Date('2019-03-04T05:06:07Z'),
  };
  expect(skipped).toEqual([]);
  expect(items).toEqual([
    {
      type: 'discussion',
      address: 'http://localhost:4000/a/index.html',
      title: 'A & B',
      comments: [
        {
          ...common,
          key: 'disqus:11',
          parentKey: 'disqus:10',
          content: '<p>a<br />\nb</p>',
          guest: { name: 'tern', email: 't@sea.example' },
        },
        { ...common, key: 'disqus:10', content: '<p>Hi</p>', guest: { name: 'Gull' } },
      ],
    },
  ]);
});

test('spam and held comments are not public, and a deleted one stays only above a reply', async () => {
  const { items, skipped } = await read(
    thread(1),
    post(1, 1, is('Spam')),
    post(2, 1, is('Approved', false) + is('Deleted', false)),
    post(3, 1, is('Deleted')),
    post(4, 1, is('Deleted') + replyTo(3)),
    post(5, 1, is('Approved') + replyTo(4)),
    post(6, 1, is('Deleted') + replyTo(5)),
  );
  expect(
    items[0].comments.map(({ status, content, guest }) => [status, content, guest?.name]),
  ).toEqual([
    ['SPAM', '<p>Hi</p>', 'Gull'],
    ['PENDING', '<p>Hi</p>', 'Gull'],
    ['DELETED', '', undefined],
    ['DELETED', '', undefined],
    ['APPROVED', '<p>Hi</p>', 'Gull'],
  ]);
  expect(skipped).toEqual([
    'comment disqus:6 on https://sea.example/1: The comment had been deleted',
  ]);
});

test('comments on a missing, deleted or nameless thread are reported', async () => {
  const { items, skipped } = await read(
    thread(2, `<link>https://sea.example/gone</link>${is('Deleted')}`),
    thread(3, '<id/>'),
    thread(4, '<id>7 https://sea.example/?p=7</id><link/>'),
    ...[1, 2, 3, 4].map((id) => post(id, id)),
  );
  expect(items.map(({ address }) => address)).toEqual(['https://sea.example/?p=7']);
  expect(skipped).toEqual([
    'comment disqus:1: Its thread is not in the file (thread 1)',
    'comment disqus:2: Its thread had been deleted (https://sea.example/gone)',
    'comment disqus:3: Its thread has no address (thread 3)',
  ]);
});

test('a file that is cut short is refused', async () => {
  const file = disqus(thread(1), post(1, 1)).slice(0, -30);
  await expect(readAll(readDisqus, file)).rejects.toThrow(/line 5: .* cut short/);
});

test('a file that only quotes an export is not mistaken for one', () => {
  const heads = [disqus(), `<rss><![CDATA[${disqus()}`, `---\n---\n${disqus()}`];
  expect(heads.map(looksLikeDisqus)).toEqual([true, false, false]);
});

test('a thread has the address that ends its identifier, however long that is', async () => {
  const identifier = `${'https://'.repeat(300_000)} https://sea.example/a`;
  const { items } = await read(thread(1, `<id>${identifier}</id>`), post(10, 1));
  expect(items).toMatchObject([{ address: 'https://sea.example/a' }]);
});
