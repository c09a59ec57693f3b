import { expect, test } from 'vitest';
import { OldAddresses } from '../../../src/import-export/old-addresses.ts';
import { fileOf } from '../import/sources.ts';
import { page } from '../markdown/read-site.ts';
import { scratchFolder } from '../markdown/scratch-folder.ts';
import { addressesIn, startNewHome } from '../moved-blog.ts';
import { item, wxr } from '../wordpress/wxr-fixture.ts';

const links = (addresses) => addresses.map((address) => `<a href="${address}">a</a>`).join(' ');

test('links to the old site lead to the new addresses, and others stay', async () => {
  const expected = {
    'http://www.sea.example/2020/05/dunes/#sand': '/posts/dunes-2#sand',
    '../dunes': '/posts/dunes-2',
    '/?p=2': '/posts/dunes-2',
    'https://sea.example/tag/salt/': '/tags/salt',
    'https://sea.example/': '/',
    'https://sea.example/2020/05/secret/': '/2020/05/secret/',
    'https://sea.example/shop/': 'https://sea.example/shop/',
    'https://other.example/2020/05/dunes/': 'https://other.example/2020/05/dunes/',
    '#top': '#top',
  };
  const post = (post_id, name, fields, ...children) =>
    item(
      {
        post_id,
        title: name,
        post_name: name,
        link: `https://sea.example/2020/05/${name}/`,
        ...fields,
      },
      ...children,
    );
  const file = fileOf(
    wxr(
      post(1, 'tides', { body: links(Object.keys(expected)) }),
      post(2, 'dunes', {}, '<category domain="post_tag" nicename="salt">Salt</category>'),
      post(3, 'secret', { status: 'private' }),
    ),
  );
  const blog = await startNewHome();
  await blog.admin.createPost({ title: 'Taken', slug: 'dunes' });
  await blog.move(file);
  const posts = await blog.posts();
  expect(addressesIn(posts.tides.html)).toEqual(Object.values(expected));
  expect(posts.tides.version).toBe(1);
  await blog.move(file);
  expect(await blog.posts()).toEqual(posts);
});

test("a second run does not mistake a new address for another post's old one", async () => {
  const site = await scratchFolder({
    'hugo.toml': 'baseURL = "https://sea.example/"',
    'content/notes/fog.md': page('title: Note\ndate: 2020-01-01'),
    'content/posts/fog.md': page('title: Post\ndate: 2020-01-02'),
    'content/posts/a.md': page(
      'title: A\ndate: 2020-01-03',
      '[a](/notes/fog/) [b](fog.md) https://sea.example/notes/fog/',
    ),
  });
  const blog = await startNewHome();
  for (let run = 0; run < 2; run++) {
    await blog.move(site);
    const { A, Note, Post } = await blog.posts();
    expect([Note.slug, Post.slug]).toEqual(['fog', 'fog-2']);
    expect(A.content).toBe(
      '[a](/posts/fog) [b](/posts/fog-2) [https://sea.example/notes/fog/](/posts/fog)',
    );
  }
});

test('a later run gives stored posts the old addresses that they lack', async () => {
  const files = { 'source/_posts/a.md': page('title: A\ndate: 2020-01-01\nabbrlink: 7c') };
  const blog = await startNewHome();
  await blog.move(await scratchFolder({ ...files, '_config.yml': '' }));
  expect(await blog.titleAt('/p/7c/')).toBeUndefined();
  await blog.move(await scratchFolder({ ...files, '_config.yml': 'permalink: p/:abbrlink/' }));
  expect(await blog.titleAt('/p/7c/')).toBe('A');
});

test("a Blogger blog's address under a country's domain is its own", () => {
  const old = new OldAddresses({ urls: ['https://marsh.blogspot.com'] });
  const hosts = ['marsh.blogspot.co.uk', 'marsh.blogspot.de', 'lake.blogspot.de'];
  expect(hosts.map((host) => old.ownsPage(new URL(`https://${host}`)))).toEqual([
    true,
    true,
    false,
  ]);
});
