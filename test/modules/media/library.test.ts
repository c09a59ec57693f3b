import { beforeAll, describe, expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { readMedia, somePdf, upload } from '../../support/media.ts';
import { createCopy, createTag, editPost } from '../../support/site.ts';

let blog, admin, writer, other;
beforeAll(async () => {
  blog = await startBlog();
  [admin, writer, other] = [
    await blog.as('ADMIN'),
    await blog.as('WRITER'),
    await blog.as('WRITER'),
  ];
});

test('the library is listed newest first, and is searched in names and texts', async () => {
  const own = await startBlog();
  const staff = await own.as('WRITER');
  await upload(own, staff, 'Ölhafen.png');
  await upload(own, staff, 'b.png', undefined, { alt: 'A grey HERON', caption: ' ' });
  await upload(own, staff, 'c.pdf', somePdf(), { caption: 'Herons, 100%' });
  const namesOf = async (filter) => {
    const { media } = await staff.query(
      'query ($filter: MediaFilter) { media(filter: $filter) { totalCount nodes { fileName } } }',
      { filter },
    );
    expect(media.totalCount).toBe(media.nodes.length);
    return media.nodes.map(({ fileName }) => fileName).join();
  };
  expect(await namesOf(null)).toBe('c.pdf,b.png,Ölhafen.png');
  expect(await namesOf({ text: 'heron' })).toBe('c.pdf,b.png');
  expect(await namesOf({ text: 'heron', imagesOnly: true })).toBe('b.png');
  expect(await namesOf({ text: 'o\u0308l', imagesOnly: false })).toBe('Ölhafen.png');
  expect(await namesOf({ text: ' her  PNG ' })).toBe('b.png');
  expect(await namesOf({ text: '%' })).toBe('c.pdf');
  expect(await namesOf({ text: '.*\0' })).toBe('');
  expect(
    await staff.errorCode(`{ media(filter: { text: "${'a'.repeat(301)}" }) { totalCount } }`),
  ).toBe('BAD_USER_INPUT');
});

test('records are for staff, and the picture is for everyone', async () => {
  const media = await upload(blog, writer, 'a.png', undefined, { alt: 'Seen' });
  const { slug } = await writer.createPost({ coverImage: { url: media.url } });
  const member = await blog.as('MEMBER');
  const cover = async (client) =>
    (
      await client.query(
        `{ post(slug: "${slug}") { coverImage { alt width media { uploader { id } } } } }`,
      )
    ).post.coverImage;
  for (const [client, code] of [
    [blog.guest, 'UNAUTHENTICATED'],
    [member, 'FORBIDDEN'],
  ]) {
    expect(await client.errorCode('{ media { totalCount } }')).toBe(code);
    expect(await readMedia(client, media, 'url')).toBeNull();
    expect(await cover(client)).toEqual({ alt: 'Seen', width: 800, media: null });
  }
  expect((await cover(other)).media).toEqual({ uploader: { id: writer.id } });
});

test('the texts are changed by the uploader and by editors, and are checked', async () => {
  const media = await upload(blog, writer, 'a.png', undefined, { alt: 'Old', caption: 'Kept' });
  const { id } = media;
  expect(await other.outcome('updateMedia', { id, input: { alt: 'Theirs' } })).toBe('FORBIDDEN');
  expect(await other.outcome('deleteMedia', { id })).toBe('FORBIDDEN');
  const edit = async (client, input) =>
    (await client.must('updateMedia', { id, input }, 'media { alt caption image { alt } }')).media;
  expect(await edit(writer, { alt: 'New' })).toEqual({
    alt: 'New',
    caption: 'Kept',
    image: { alt: 'New' },
  });
  expect(await edit(admin, { caption: null })).toMatchObject({ alt: 'New', caption: null });
  expect(
    await writer.problems('updateMedia', {
      id,
      input: { alt: 'a'.repeat(1001), caption: 'a'.repeat(2001) },
    }),
  ).toEqual(['TOO_LONG input.alt', 'TOO_LONG input.caption']);
  expect(await writer.problems('updateMedia', { id: writer.id, input: {} })).toEqual([
    'NOT_FOUND id',
  ]);
});

test("an upload outlives its uploader's account", async () => {
  const leaver = await blog.as('WRITER');
  const media = await upload(blog, leaver);
  await admin.must('deleteAuthor', { id: leaver.id });
  expect(await readMedia(admin, media, 'url uploader { id }')).toEqual({
    url: media.url,
    uploader: null,
  });
});

describe('a file in use is not deleted by accident', () => {
  const draft = (input) => other.createPost({ publish: false, ...input });
  test.each([
    ['1 post', (url) => draft({ content: `![](${url})` })],
    [
      '1 post',
      (url) =>
        draft({
          format: 'HTML',
          content: `<a href="${url.replace(blog.origin, 'https://old.example/x').replace('a.png', 'w320/a.webp')}">A</a>`,
        }),
    ],
    ['1 post', (url) => draft({ coverImage: { url } })],
    ['1 post', (url) => draft({ customSeo: { image: { url } } })],
    ['1 post', (url) => draft({ customFields: [{ name: 'audio', value: url }] })],
    ['1 post', async (url) => other.must('trashPost', { id: (await draft({ content: url })).id })],
    [
      '1 working copy',
      async (url) =>
        editPost(other, await createCopy(other, await other.createPost()), { content: url }),
    ],
    [
      '1 post and 1 working copy',
      async (url) => createCopy(other, await other.createPost({ content: url })),
    ],
    ['1 avatar', (url) => other.must('updateAuthor', { id: other.id, input: { avatar: { url } } })],
    ['1 tag', (url) => createTag(admin, 'Pictured', { image: { url } })],
    [
      '2 settings of the site',
      (url) => admin.must('updateSite', { input: { logo: { url }, icon: { url } } }),
    ],
    [
      '1 menu item',
      (url) => admin.must('setMenu', { name: 'main', items: [{ label: 'CV', url }] }),
    ],
    ['1 redirect', (url) => admin.must('setRedirect', { from: '/cv', to: url })],
  ])('by %s (case %#)', async (uses, use) => {
    const { id, url } = await upload(blog, writer);
    await use(url);
    expect((await writer.mutate('deleteMedia', { id })).userErrors).toEqual([
      { code: 'CONFLICT', field: ['id'], message: expect.stringContaining(`is used by ${uses}.`) },
    ]);
    expect((await fetch(url)).status).toBe(200);
    expect(await writer.must('deleteMedia', { id, force: true }, 'deletedId')).toEqual({
      deletedId: id,
    });
    expect((await fetch(url)).status).toBe(404);
  });
});

test('usedIn follows edits, and shows only what the viewer may see', async () => {
  const media = await upload(blog, writer);
  const usedIn = async (client) => {
    const { totalCount, nodes } = (
      await readMedia(client, media, 'usedIn { totalCount nodes { title } }')
    ).usedIn;
    expect(totalCount).toBe(nodes.length);
    return nodes
      .map(({ title }) => title)
      .sort()
      .join();
  };
  const content = `![](${media.url})`;
  const page = await other.createPost({
    title: 'Page',
    kind: 'PAGE',
    content,
    coverImage: { url: media.url },
  });
  const draft = await other.createPost({ title: 'Draft', content, publish: false });
  const copy = await createCopy(other, await other.createPost({ title: 'Live' }));
  await editPost(other, copy, { content });
  expect([await usedIn(writer), await usedIn(other), await usedIn(admin)]).toEqual([
    'Page',
    'Draft,Live,Page',
    'Draft,Live,Page',
  ]);

  const { post: live } = await other.must('publishPost', { id: copy.id }, 'post { id }');
  await editPost(other, page, { content: 'None', coverImage: null });
  expect(await usedIn(writer)).toBe('Live');
  await other.must('restorePostRevision', { id: page.id, version: 1 });
  expect(await usedIn(writer)).toBe('Live,Page');
  for (const { id } of [page, draft, live]) await other.must('deletePost', { id });
  expect(await writer.outcome('deleteMedia', { id: media.id })).toBe('OK');
});
