// What WordPress does with each of these was seen in WordPress 6.1.
import { expect, test } from 'vitest';
import { succeed } from '../../support/deployment.ts';
import { pathOf, upload } from '../../support/media.ts';
import { fileOf } from '../import/sources.ts';
import { casePath, caseText, startNewHome } from '../moved-blog.ts';

const exportOf = (blog) =>
  succeed(['export', '--format', 'wordpress'], {
    DATABASE_URL: blog.databaseUrl,
    PUBLIC_URL: 'https://api.example',
  });
const fields = (xml, name) =>
  Array.from(
    xml.matchAll(new RegExp(`<${name}><!\\[CDATA\\[([^]*?)\\]\\]>`, 'g')),
    ([, text]) => text,
  );

test("an export fits WordPress's database and runs no shortcode, and comes back whole", async () => {
  const blog = await startNewHome();
  await blog.move(casePath('to-wordpress.json'));
  const xml = await exportOf(blog);
  const [more, , , , code] = fields(xml, 'content:encoded');
  expect(more).toMatch(
    /teaser\.<\/p>\n<!-- \/wp:html -->\s+<!-- wp:more -->\n<!--more-->\n<!-- \/wp:more -->\s+<!-- wp:html -->\n<p>The rest/,
  );
  expect(code).not.toMatch(/\[\w|^https?:\/\//m);
  expect(code).toContain('<code>&#91;gallery]</code>');
  const slugs = fields(xml, 'wp:post_name').slice(1, 3);
  expect(slugs.map((slug) => [slug.length <= 200, decodeURIComponent(slug).slice(0, 13)])).toEqual(
    Array(2).fill([true, 'очень-длинная']),
  );
  expect(slugs[0]).not.toBe(slugs[1]);
  expect(fields(xml, 'wp:comment_author_url')).toEqual(['https://teal.example.net']);

  const back = await startNewHome();
  await back.move(fileOf(xml));
  const { posts } = JSON.parse(caseText('to-wordpress.json'));
  expect(await back.posts()).toMatchObject(
    Object.fromEntries(posts.map(({ title, slug, content }) => [title, { slug, content }])),
  );
  expect((await back.sql`select guest_website from comments`)[0].guest_website).toBe(
    posts[3].comments[0].guest.website,
  );
});

test('each upload is an attachment, and bodies name its original, whose address WordPress replaces', async () => {
  const blog = await startNewHome();
  const { url } = await upload(blog, blog.admin);
  await blog.admin.createPost({
    content: `![](${url.replace('/a.png', '/w320/a.webp')})`,
    coverImage: { url },
  });
  const xml = await exportOf(blog);
  const original = `https://api.example${pathOf(url)}`;
  expect(fields(xml, 'wp:attachment_url')).toEqual([original]);
  expect(
    fields(xml, 'content:encoded')
      .join()
      .match(/http[^"]*/g),
  ).toEqual([original]);
});

test('the tree of categories, a pin, SEO and custom fields come back', async () => {
  const blog = await startNewHome();
  const tags = [
    { name: 'Low', slug: 'low', taxonomy: 'CATEGORY', parentSlug: 'sky', description: 'A & B' },
    { name: 'Sky', slug: 'sky', taxonomy: 'CATEGORY' },
  ];
  const details = {
    featured: true,
    customSeo: { title: 'A <b>', noIndex: true },
    customFields: [{ name: 'mood', value: 'calm' }],
  };
  const [post] = JSON.parse(caseText('to-wordpress.json')).posts;
  await blog.move(
    fileOf(
      JSON.stringify({
        format: 'inkgraph',
        version: 1,
        site: { tags },
        authors: [],
        posts: [{ ...post, ...details, tags: [tags[0]] }],
      }),
    ),
  );
  const back = await startNewHome();
  await back.move(fileOf(await exportOf(blog)));
  expect((await back.posts()).More).toMatchObject(details);
  expect(
    (await back.guest.query('{ tag(slug: "low") { description parent { name } } }')).tag,
  ).toEqual({ description: 'A & B', parent: { name: 'Sky' } });
});
