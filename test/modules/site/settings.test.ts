import { expect, it, vi } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createTag, readPost } from '../../support/site.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const read = async (client, fields) => (await client.query(`{ site { ${fields} } }`)).site;

it('gives the defaults, and shows moderation and the locked settings only to admins', async () => {
  const blog = await startBlog({ SITE_TITLE: 'Fixed' });
  const fields =
    'title tagPath categoryPath authorPath previewPath logo { url } signUpOpen moderation lockedSettings';
  const expected = {
    ...{
      title: 'Fixed',
      tagPath: '/tags/{slug}',
      categoryPath: '/categories/{slug}',
      authorPath: '/authors/{slug}',
    },
    ...{ previewPath: null, logo: null, signUpOpen: false, moderation: null, lockedSettings: null },
  };
  expect(await read(await blog.as('EDITOR'), fields)).toEqual(expected);
  expect(await read(await blog.as('ADMIN'), fields)).toEqual({
    ...expected,
    moderation: 'NEWCOMERS',
    lockedSettings: ['title', 'url'],
  });
});

it('makes a change live on every instance, in addresses, sign-up, moderation and feeds', async () => {
  const first = await startBlog();
  const second = await startBlog({ DATABASE_URL: first.databaseUrl });
  const admin = await first.as('ADMIN');
  const post = await admin.createPost({ slug: 'one' });
  expect(await readPost(second.guest, post, 'url')).toEqual({
    url: 'https://blog.example/posts/one',
  });

  const input = { title: 'New', postPath: '/p/{slug}/', signUpOpen: true, moderation: 'NONE' };
  await admin.must('updateSite', { input });
  expect(await read(first.guest, 'title')).toEqual({ title: 'New' });
  await expect
    .poll(() => readPost(second.guest, post, 'url'))
    .toEqual({ url: 'https://blog.example/p/one/' });
  expect((await second.guest.addComment(post)).status).toBe('APPROVED');
  const account = { name: 'Bo', email: 'bo@example.com', password: 'correct horse' };
  expect(await second.guest.outcome('signUp', { input: account })).toBe('OK');
  expect(await (await fetch(`${second.origin}/feed.json`)).json()).toMatchObject({ title: 'New' });
});

it('keeps the settings in memory between changes', async () => {
  const { app, guest } = await startBlog({ CACHE_URL: 'none' });
  const reads = vi.spyOn(app.repositories.site, 'read');
  for (let n = 0; n < 30; n++) await read(guest, 'title');
  // The background tasks read them too, as they start.
  expect(reads.mock.calls.length).toBeLessThan(6);
});

it('lets the environment win, and gives the stored value back without it', async () => {
  const first = await startBlog();
  const admin = await first.as('ADMIN');
  await admin.must('updateSite', { input: { title: 'Stored' } });
  const fixed = (
    await startBlog({ DATABASE_URL: first.databaseUrl, SITE_TITLE: 'Fixed' })
  ).withToken(admin.token);
  expect(
    await fixed.problems('updateSite', { input: { title: 'Other', description: 'No' } }),
  ).toEqual(['CONFLICT input.title']);
  await fixed.must('updateSite', { input: { title: 'Fixed', language: 'pt-br' } });
  expect(await read(fixed, 'title description language')).toEqual({
    title: 'Fixed',
    description: '',
    language: 'pt-BR',
  });
  expect(await read(first.guest, 'title')).toEqual({ title: 'Stored' });
});

it('reports every wrong setting, and writes none', async () => {
  const admin = await (await startBlog({ SITE_URL: '' })).as('ADMIN');
  const wrong = {
    ...{ title: null, url: 'https://a:b@example.com', language: 'not a tag', timeZone: 'BST' },
    ...{ postPath: '/{year}', tagPath: '/{year}/{slug}', previewPath: '/preview' },
  };
  expect(await admin.problems('updateSite', { input: { ...wrong, description: 'Fine' } })).toEqual(
    Object.keys(wrong).map((name) => `INVALID input.${name}`),
  );
  expect(await read(admin, 'description')).toEqual({ description: '' });
});

it('refuses a pattern that a browser would change, and survives one from the environment', async () => {
  const admin = await (await startBlog({ PAGE_PATH: '/%7B1%7D%7B2%7D/{slug}' })).as('ADMIN');
  for (const postPath of ['/%7B1%7D%7B2%7D/{slug}', '/%00/{slug}', '/../{slug}', '/a\\b/{slug}']) {
    expect(await admin.problems('updateSite', { input: { postPath } })).toEqual([
      'INVALID input.postPath',
    ]);
  }
});

it('gives a preview its address once the site has a page for it', async () => {
  const admin = await (await startBlog()).as('ADMIN');
  const { id: postId } = await admin.createPost({ publish: false });
  expect(await admin.must('createPreviewToken', { postId }, 'url')).toEqual({ url: null });
  await admin.must('updateSite', { input: { previewPath: '/preview?t={token}' } });
  const { token, url } = await admin.must('createPreviewToken', { postId }, 'token url');
  expect(url).toBe(`https://blog.example/preview?t=${token}`);
});

it('sends site.updated for each change of a setting, menu, tag or rule, and not for a repeat', async () => {
  const receiver = await startReceiver();
  const admin = await (await startBlog(sendingTo(receiver))).as('ADMIN');
  const { id } = await createTag(admin, 'Birds');
  const writes = {
    updateSite: { input: { title: 'New' } },
    setMenu: { name: 'main', items: [{ label: 'Home', url: '/' }] },
    updateTag: { id, input: { description: 'Feathers' } },
    setRedirect: { from: '/a', to: '/b' },
  };
  for (const [name, args] of [...Object.entries(writes), ...Object.entries(writes)])
    await admin.must(name, args);
  await admin.createPost();
  const sent = await receiver.take(6);
  expect(sent.map(({ type }) => type)).toEqual([
    ...Array(5).fill('site.updated'),
    'post.published',
  ]);
  expect(sent[0].data).toEqual({
    id: (await read(admin, 'id')).id,
    slug: '',
    url: 'https://blog.example',
  });
});

it("indexes posts again for a new language of the site, and keeps a post's own", async () => {
  const admin = await (await startBlog()).as('ADMIN');
  await admin.createPost({ title: 'Site', content: 'Die Häuser' });
  await admin.createPost({ title: 'Own', content: 'The foxes', customLanguage: 'en-GB' });
  const find = async (args) =>
    (await admin.query(`{ search(${args}) { edges { snippetHtml } } }`)).search.edges.map(
      (edge) => edge.snippetHtml,
    );
  expect(await find('query: "Haus"')).toEqual([]);
  await admin.must('updateSite', { input: { language: 'de' } });
  await expect.poll(() => find('query: "Haus"')).toEqual(['Die <mark>Häuser</mark>']);
  expect(await find('query: "foxing"')).toEqual(['The <mark>foxes</mark>']);
  expect(await find('query: "fox", filter: { language: "en" }')).toHaveLength(1);
  expect(await find('query: "fox", filter: { language: "de" }')).toEqual([]);
});

it('gives its public address only if that is set', async () => {
  const unset = await startBlog();
  const set = await startBlog({ PUBLIC_URL: 'https://api.example.org/blog/' });
  expect(await read(unset.guest, 'publicUrl')).toEqual({ publicUrl: null });
  expect(await read(set.guest, 'publicUrl')).toEqual({ publicUrl: 'https://api.example.org/blog' });
});
