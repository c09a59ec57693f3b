import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { editPost, readPost } from '../../support/site.ts';

const blog = await startBlog({ SITE_TITLE: 'Notes', SITE_DESCRIPTION: 'About birds' });
const admin = await blog.as('ADMIN', { name: 'Ada' });
await admin.must('updateSite', { input: { logo: { url: '/logo.png' } } });
const SEO = 'title description canonicalUrl image { url } noIndex';

it('fills each gap from the post, and then from the site', async () => {
  const post = await admin.createPost({ title: 'Herons', slug: 'herons', content: '' });
  const seoOf = async () => (await readPost(blog.guest, post, `seo { ${SEO} }`)).seo;
  const fromSite = {
    title: 'Herons',
    description: 'About birds',
    canonicalUrl: 'https://blog.example/posts/herons',
    image: { url: 'https://blog.example/logo.png' },
    noIndex: false,
  };
  expect(await seoOf()).toEqual(fromSite);
  await editPost(admin, post, { content: 'Tall.', coverImage: { url: '/cover.png' } });
  const fromPost = {
    ...fromSite,
    description: 'Tall.',
    image: { url: 'https://blog.example/cover.png' },
  };
  expect(await seoOf()).toEqual(fromPost);

  const customSeo = {
    title: 'T',
    description: 'D',
    canonicalUrl: 'https://first.example/a',
    image: { url: 'https://cdn.example/a.png' },
    noIndex: true,
  };
  await editPost(admin, post, { customSeo });
  expect(await readPost(blog.guest, post, `seo { ${SEO} } customSeo { ${SEO} }`)).toEqual({
    seo: customSeo,
    customSeo,
  });
  const sitemap = async () => (await fetch(`${blog.origin}/sitemap.xml`)).text();
  expect(await sitemap()).not.toContain('herons');
  await editPost(admin, post, { customSeo: null });
  expect(await seoOf()).toEqual(fromPost);
  expect(await sitemap()).toContain('herons');
  expect(
    await admin.problems('updatePost', {
      id: post.id,
      input: { customSeo: { canonicalUrl: 'javascript:1' } },
    }),
  ).toEqual(['INVALID input.customSeo.canonicalUrl']);
});

it('gives JSON-LD that no text can break out of, with every author', async () => {
  const coauthor = await blog.as('WRITER', { name: 'Bo' });
  const title = '</script><!-- & \u2028 é';
  const post = await admin.createPost({ title, customLanguage: 'fr', coauthorIds: [coauthor.id] });
  const read = async (it) => (await readPost(blog.guest, it, 'seo { jsonLd }')).seo.jsonLd;
  expect(await read(post)).not.toMatch(/[<>&\u2028]/);
  await coauthor.must('updateAuthor', { id: coauthor.id, input: { name: 'Bob' } });
  expect(JSON.parse(await read(post))).toMatchObject({
    ...{
      '@context': 'https://schema.org',
      '@type': 'BlogPosting',
      headline: title,
      inLanguage: 'fr',
    },
    author: [{ name: 'Ada', url: 'https://blog.example/authors/ada' }, { name: 'Bob' }],
    publisher: { name: 'Notes' },
  });
  expect(JSON.parse(await read(await admin.createPost({ kind: 'PAGE' })))).toMatchObject({
    '@type': 'WebPage',
    name: 'A post',
  });
});
