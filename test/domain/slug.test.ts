import { expect, it } from 'vitest';
import { makeSlug, parseSlug } from '../../src/domain/slug.ts';
import { author, post, startTarget } from '../import-export/import/sources.ts';

const DOTTED = 'i\u0307zmir';

it.each(['İzmir', 'İZMİR', 'I\u0307zmir', DOTTED])('makes izmir from %j', (title) => {
  expect(makeSlug(title, 'post')).toBe('izmir');
});

it('keeps the dot on other letters, and the dotless i', () => {
  expect(makeSlug('Żuraw Iğdır', 'post')).toBe('żuraw-iğdır');
});

it('suggests izmir for İzmir, and still accepts a slug with the dot', () => {
  expect(() => parseSlug('İzmir')).toThrow('such as "izmir"');
  expect(parseSlug(DOTTED)).toBe(DOTTED);
});

it('finds a new post, tag, author and feed by either spelling', async () => {
  const blog = await startTarget();
  const writer = await blog.as('WRITER', { name: 'İzmir' });
  expect((await writer.createPost({ title: 'İzmir', tags: ['İzmir'] })).slug).toBe('izmir');
  for (const slug of ['İzmir', DOTTED, 'izmir']) {
    const query = `{
      post(slug: "${slug}") { slug }
      byPath: post(path: "/posts/${slug}") { slug }
      tag(slug: "${slug}") { slug }
      author(slug: "${slug}") { slug }
    }`;
    const found = { slug: 'izmir' };
    expect(await blog.guest.query(query)).toEqual({
      post: found,
      byPath: found,
      tag: found,
      author: found,
    });
    expect((await fetch(`${blog.origin}/feed.xml?tag=${slug}&author=${slug}`)).status).toBe(200);
  }
});

it('takes İzmir and izmir for one tag, whichever comes first', async () => {
  const blog = await startTarget();
  const writer = await blog.as('WRITER');
  await writer.createPost({ tags: ['İzmir', 'izmir', 'istanbul'] });
  await writer.createPost({ tags: ['izmir', 'İSTANBUL'] });
  const tags = ['izmir', 'İstanbul', 'İznik', 'iznik'].map((name) => ({ name }));
  await blog.importItems(post('a', { tags }));
  expect((await blog.guest.query('{ tags { nodes { name slug postCount } } }')).tags.nodes).toEqual(
    [
      { name: 'istanbul', slug: 'istanbul', postCount: 3 },
      { name: 'İzmir', slug: 'izmir', postCount: 3 },
      { name: 'İznik', slug: 'iznik', postCount: 1 },
    ],
  );
});

it('imports slugs with the dot unchanged, and prefers them when both spellings exist', async () => {
  const blog = await startTarget();
  const tags = [
    { name: 'İzmir', slug: DOTTED },
    { name: 'izmir', slug: 'izmir' },
  ];
  const report = await blog.importItems(
    author('a', { slug: DOTTED }),
    post('dotted', { slug: DOTTED, tags, authorKey: 'a' }),
    post('capital', { slug: 'İzmir', authorKey: 'a' }),
  );
  expect(report.warnings).toEqual([]);
  expect(
    await blog.guest.query(`{
      dotted: post(slug: "İzmir") { title slug author { slug } tags { slug } }
      byPath: post(path: "/posts/${DOTTED}") { title }
      plain: post(slug: "izmir") { title }
      tag(slug: "İzmir") { slug }
    }`),
  ).toEqual({
    dotted: {
      ...{ title: 'dotted', slug: DOTTED, author: { slug: DOTTED } },
      tags: [{ slug: DOTTED }, { slug: 'izmir' }],
    },
    byPath: { title: 'dotted' },
    plain: { title: 'capital' },
    tag: { slug: DOTTED },
  });
});
