import { describe, expect, test } from 'vitest';
import {
  looksLikeWordPress,
  readWordPress,
} from '../../../src/import-export/wordpress/read-wordpress.ts';
import { readAll } from '../source/scratch-file.ts';
import { attachment, cdata, comment, item, meta, read, user, wxr } from './wxr-fixture.ts';

const DATE = new Date('2020-05-06T07:08:09Z');
const ZERO = '0000-00-00 00:00:00';

test('a post is read with every field that the model supports', async () => {
  const { items, warnings } = await read(
    item(
      {
        link: 'https://sea.example/2020/tides/',
        creator: 'ann',
        body: 'High\\low <a href="chart.pdf">chart</a>',
        excerpt: cdata('<p>Twice &amp; daily</p>'),
        post_name: '%ce%b1-tides%ce',
        post_date: '2020-05-06 09:08:09',
        post_modified_gmt: '2021-01-01 00:00:00',
        comment_status: 'closed',
      },
      meta('_thumbnail_id', 7),
      meta('_wp_old_slug', 'ebb'),
      meta('_wp_old_slug', 'ebb'),
    ),
    attachment(7, 'wave.jpg', {}, meta('_wp_attachment_image_alt', 'A wave')),
    user({ id: 3, login: 'ann\n', email: 'ann@sea.example', display_name: cdata('Ann &amp; Co') }),
  );
  const authorKey = 'wordpress:sea.example:author:ann';
  expect(warnings).toEqual([]);
  expect(items).toEqual([
    { type: 'author', key: authorKey, name: 'Ann & Co', slug: 'ann', email: 'ann@sea.example' },
    {
      type: 'post',
      key: 'wordpress:sea.example:post:1',
      kind: 'POST',
      title: 'Tides',
      slug: 'α-tides',
      content: '<p>High\\low <a href="https://sea.example/2020/tides/chart.pdf">chart</a></p>',
      format: 'HTML',
      customExcerpt: 'Twice & daily',
      coverImage: { url: 'https://sea.example/wave.jpg', alt: 'A wave' },
      status: 'PUBLISHED',
      publishedAt: DATE,
      createdAt: DATE,
      updatedAt: new Date('2021-01-01'),
      authorKey,
      coauthorKeys: [],
      featured: false,
      customFields: [],
      tags: [],
      commentsOpen: false,
      oldAddresses: ['https://sea.example/2020/tides/', 'https://sea.example/2020/ebb/', '/?p=1'],
      formerSlugs: ['ebb'],
      comments: [],
    },
  ]);
});

test.each([
  [cdata('A <em>b</em> &amp; c&#8217;s'), 'A b & c’s'],
  ['A &lt;em&gt;b&lt;/em&gt; &amp;amp; c', 'A b & c'],
  ['Sorting a List&lt;String&gt;', 'Sorting a List<String>'],
  ['Q&A&nbsp;one<br>\n  two', 'Q&A\u00a0one two'],
  ['', ''],
])('the title %j is the text %j', async (title, text) => {
  expect((await read(item({ title }))).posts[0].title).toBe(text);
});

describe('publication', () => {
  test.each([
    ['private', item({ status: 'private' })],
    ['protected by a password', item({ post_password: 'kelp' })],
    ['for subscribers only', item({}, meta('_jetpack_newsletter_access', 'paid_subscribers'))],
    [
      'for subscribers only',
      item({}, meta('um_content_restriction', '"_um_custom_access_settings";b:1;')),
    ],
  ])('a post that was %s becomes a draft that keeps its former date', async (why, record) => {
    const { posts, warnings } = await read(record);
    expect(posts[0]).toMatchObject({ status: 'DRAFT', formerPublishedAt: DATE });
    expect(posts[0].publishedAt).toBeUndefined();
    expect(warnings).toEqual([`post "Tides": It was ${why}, and is now a draft`]);
  });

  test.each([
    [{ status: 'future' }, { status: 'SCHEDULED', publishedAt: DATE }],
    [{ status: 'future', post_password: 'kelp' }, { status: 'DRAFT' }],
    [{ status: 'future', post_date_gmt: ZERO }, { status: 'DRAFT' }],
    [{ status: 'pending' }, { status: 'DRAFT' }],
    [{ status: undefined }, { status: 'DRAFT' }],
    [
      { status: 'static', post_type: undefined },
      { status: 'PUBLISHED', kind: 'PAGE' },
    ],
    [{ post_date_gmt: ZERO, pubDate: DATE.toUTCString() }, { publishedAt: DATE }],
    [
      { status: 'draft', post_date_gmt: ZERO, post_date: '2020-05-06 07:08:09' },
      { createdAt: DATE },
    ],
  ])('%j gives %j', async (fields, expected) => {
    expect((await read(item(fields))).posts[0]).toMatchObject(expected);
  });
});

test('a post has each of its tags and categories once', async () => {
  const { posts, warnings } = await read(
    item(
      {},
      '<category>Salt &amp;amp; sand</category>',
      `<category domain="category" nicename="salt">${cdata('Salt &amp; sand')}</category>`,
      '<category domain="tag" nicename="%ce%b2">β</category>',
      '<category domain="post_tag" nicename="salt-2">salt & SAND</category>',
      '<category domain="post_format" nicename="post-format-aside">Aside</category>',
      '<category domain="series" nicename="one">One</category>',
    ),
  );
  expect(posts[0].tags).toEqual([
    { name: 'Salt & sand', slug: 'salt', taxonomy: 'CATEGORY' },
    { name: 'β', slug: 'β', taxonomy: 'TAG' },
    { name: 'salt & SAND', slug: 'salt-2', taxonomy: 'TAG' },
  ]);
  expect(warnings).toEqual([expect.stringContaining('were left out (series)')]);
});

test('a creator is matched as WordPress would, or else becomes an author', async () => {
  const creators = ['>Ann', 'Ann Lee', 'bo@sea.example'];
  const { authors, posts } = await read(
    user({ login: 'ann', first_name: 'Ann', last_name: 'Lee' }),
    ...creators.map((creator, index) => item({ post_id: index + 1, creator })),
    attachment(9, 'a.jpg', { creator: 'uploader' }),
  );
  expect(authors.map(({ name, slug }) => [name, slug])).toEqual([
    ['Ann Lee', 'ann'],
    ['bo', undefined],
  ]);
  expect(posts.map((post) => post.authorKey)).toEqual([0, 0, 1].map((index) => authors[index].key));
});

test('everything that is not imported is reported', async () => {
  const { posts, skipped, warnings } = await read(
    attachment(2, 'a.jpg', {}, comment(1)),
    item({ title: 'Mug', post_type: 'product' }),
    item({ title: 'Old', status: 'trash' }),
    item({ is_sticky: 1 }, meta('_thumbnail_id', 99), meta('mood', 'calm'), meta('_edit_last', 1)),
    item({ title: 'Crew', post_id: 4, post_type: 'page', post_parent: 5, post_date_gmt: 'soon' }),
  );
  expect(posts).toHaveLength(2);
  expect(skipped).toEqual([
    'attachment "a.jpg": Only posts and pages have comments (1 comment)',
    'product "Mug": Only posts and pages are imported',
    'post "Old": It was in the trash',
    'attachment "a.jpg": No post names this file, so it is not copied (https://sea.example/a.jpg)',
  ]);
  expect(warnings).toEqual([
    'post "Tides": Its cover image is not in the file (attachment 99)',
    'page "Crew": It no longer has a parent page, so its old address redirects to one without it',
    'page "Crew": It has no date that can be read (soon)',
  ]);
});

describe('keys', () => {
  const keysOf = async (file) => (await readAll(readWordPress, file)).posts.map((post) => post.key);

  test('stay the same after edits and a move to HTTPS, and differ between sites', async () => {
    const original = await keysOf(wxr(item()));
    const edited = wxr(item({ title: 'Waves', post_name: 'waves' }));
    expect(await keysOf(edited.replace('https://', 'http://www.'))).toEqual(original);
    expect(await keysOf(edited.replace('sea.example', 'sea.example/two'))).not.toEqual(original);
  });

  test('differ between two sites on localhost', async () => {
    const local = wxr(item()).replace('sea.example', 'localhost');
    expect(await keysOf(local.replace('Sea', 'Land'))).not.toEqual(await keysOf(local));
  });

  test('differ where numbers and guids repeat or are missing, but an exact duplicate is skipped', async () => {
    const distinct = ['a', 'b', 'c'].flatMap((body) => [
      item({ guid: 'same', body }),
      item({ guid: 'same', body, post_id: undefined }),
    ]);
    const { posts, skipped } = await read(...distinct, distinct[2]);
    expect(new Set(posts.map((post) => post.key)).size).toBe(6);
    expect(skipped).toEqual(['post "Tides": It is in the file twice']);
  });
});

describe('comments', () => {
  const commentsOf = async (...comments) => {
    const users = [user({ id: 3, login: 'ann' }), user({ login: 'bo', email: 'bo@sea.example' })];
    const { posts, skipped } = await read(...users, item({}, ...comments));
    return { comments: posts[0].comments, skipped };
  };

  test('keep their thread and their formatting', async () => {
    const { comments } = await commentsOf(
      comment(2, {
        parent: 1,
        content: 'See https://a.example/b_(c).\n\nBye',
        author_url: 'http://',
      }),
      comment(1, {
        parent: 0,
        author: cdata('O&#039;Hara'),
        date_gmt: ZERO,
        date: '2020-01-01 00:00:00',
      }),
    );
    expect(comments).toMatchObject([
      {
        key: '2',
        parentKey: '1',
        content:
          '<p>See <a href="https://a.example/b_(c)">https://a.example/b_(c)</a>.</p>\n<p>Bye</p>',
        guest: { name: 'Gull', website: undefined },
      },
      {
        key: '1',
        parentKey: undefined,
        guest: { name: "O'Hara" },
        createdAt: new Date('2020-01-01'),
      },
    ]);
  });

  test('belong to an author only if written while signed in', async () => {
    const { comments } = await commentsOf(
      comment(1, { user_id: 3 }),
      comment(2, { user_id: 8, author_email: 'BO@sea.example' }),
      comment(3, { user_id: 0, author_email: 'bo@sea.example' }),
      comment(4, { user_id: 9 }),
    );
    const names = comments.map(
      ({ authorKey, guest }) => guest?.name ?? authorKey.split(':').at(-1),
    );
    expect(names).toEqual(['ann', 'bo', 'Gull', 'Gull']);
  });

  test('are public only if approved, and a trashed one stays only above a reply', async () => {
    const states = [1, 0, 'spam', 'post-trashed', 'trash', 'trash'];
    const { comments, skipped } = await commentsOf(
      ...states.map((approved, index) => comment(index + 1, { approved })),
      comment(7, { parent: 5, type: 'comment' }),
      comment(8, { type: 'pingback' }),
      comment(9, { type: 'note' }),
    );
    expect(comments.map(({ status }) => status).join()).toBe(
      'APPROVED,PENDING,SPAM,PENDING,DELETED,APPROVED',
    );
    expect([comments[4].content, comments[4].guest]).toEqual(['', undefined]);
    expect(skipped).toEqual([
      'pingback 8 on post "Tides": Pingbacks and trackbacks are not imported',
      'note 9 on post "Tides": Only ordinary comments are imported (note)',
      'comment 6 on post "Tides": The comment had been deleted',
    ]);
  });

  test('that share a number are all kept', async () => {
    const { comments } = await commentsOf(comment(0), comment(0), comment(0));
    expect(new Set(comments.map(({ key }) => key)).size).toBe(3);
  });
});

describe('files', () => {
  test('control characters and an invalid byte are repaired, with a warning', async () => {
    const file = Buffer.from(wxr(item({ title: 'a\x08b\x0bc\xe2\x80' })), 'latin1');
    const { posts, warnings } = await readAll(readWordPress, file);
    expect(posts[0].title).toBe('ab c\uFFFD');
    expect(warnings).toEqual([
      'line 8: Bytes that are not UTF-8 were replaced with \uFFFD',
      'line 8 and on: Invisible control characters were removed',
    ]);
  });

  test('a broken file is refused with the line number', async () => {
    const file = `\n\n${wxr(item()).replace('<channel>', '<chanel>')}`;
    await expect(readAll(readWordPress, file)).rejects.toThrow('is broken at line 17: </channel>');
  });

  test('an RSS feed is not mistaken for an export', async () => {
    const feed = '<rss><channel><item><title>A</title></item></channel></rss>';
    await expect(readAll(readWordPress, feed)).rejects.toThrow('is an RSS feed');
    const heads = [
      wxr(),
      `Warning: x\n${wxr()}`,
      feed,
      JSON.stringify({ html: wxr() }),
      '<disqus>',
    ];
    expect(heads.map(looksLikeWordPress)).toEqual([true, true, false, false, false]);
  });

  test('a base URL replaces the one in the file, and progress ends at 1', async () => {
    const shares: number[] = [];
    const file = wxr(item({ link: 'https://sea.example/a/', body: '<img src="b.png">' }));
    const options = { baseUrl: 'https://new.example', onProgress: (share) => shares.push(share) };
    const { posts } = await readAll(readWordPress, file, options);
    expect(posts[0].content).toBe('<p><img src="https://new.example/a/b.png"></p>');
    expect(shares).toEqual([0.1, 1]);
  });
});

test.each([
  ...['wpmem_logged_in', 'mepr-hide', 'content_control', 'passster', 'wcm_restrict'].map((name) => [
    name,
    'DRAFT',
  ]),
  ['et_pb_team_member', 'PUBLISHED'],
])('a post with the shortcode %s is %s', async (name, status) => {
  expect((await read(item({ body: `[${name}]Text[/${name}]` }))).posts).toMatchObject([{ status }]);
});

test('a hidden block is left out, with the blocks inside it', async () => {
  const paragraph = (text) => `<!-- wp:paragraph --><p>${text}</p><!-- /wp:paragraph -->`;
  const group = `<!-- wp:group {"metadata":{"blockVisibility":false}} --><div>${paragraph('No')}</div><!-- /wp:group -->`;
  const { posts, warnings } = await read(item({ body: group + paragraph('Yes') }));
  expect(posts[0].content).toBe('<p>Yes</p>');
  expect(warnings).toEqual(['post "Tides": A block that was hidden was left out (group)']);
});
