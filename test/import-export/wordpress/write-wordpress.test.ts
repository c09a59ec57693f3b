import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMENT_STATUSES, CONTENT_FORMATS, POST_KINDS } from '../../../src/domain/enums.ts';
import { readWordPress } from '../../../src/import-export/wordpress/read-wordpress.ts';
import { writeWordPress } from '../../../src/import-export/wordpress/write-wordpress.ts';
import { readAll } from '../source/scratch-file.ts';

const site = {
  title: 'Sea & ]]>',
  description: '',
  url: 'https://sea.example',
  language: 'en',
  timeZone: 'UTC',
};

async function write(authors, posts) {
  const stream = (async function* () {
    yield* posts;
  })();
  let file = '';
  for await (const piece of writeWordPress({
    site,
    authors,
    posts: stream,
    currentAddress: String,
  }))
    file += piece;
  return file;
}

const AWKWARD = [
  'a',
  'é',
  '😀',
  ' ',
  '\\',
  '"',
  '&amp;',
  '<b>',
  '</b>',
  ']]>',
  '</item>',
  '[gallery]',
];
const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1 });
const line = textOf(AWKWARD).map((text) => text.trim() || 'a');
const body = textOf([...AWKWARD, '\n', '\n\n', '\r', '\x08', '\uFFFF', '<img src="/a">']);
const slug = textOf(['a', '1', 'α', '日']);
const date = fc.date({ min: new Date('1960'), max: new Date('2100'), noInvalidDate: true });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const record = (model) => fc.record(model, { noNullPrototype: true });
const keyed = (arbitrary) =>
  fc.uniqueArray(arbitrary, { selector: ({ key }) => key, minLength: 1, maxLength: 4 });
const image = record({ url: fc.constant('https://sea.example/a.png?b&c'), alt: maybe(line) });
const contact = { name: line, email: maybe(fc.emailAddress()), website: maybe(fc.webUrl()) };
const written = {
  key: fc.uuid(),
  content: body,
  html: body,
  format: fc.constantFrom(...CONTENT_FORMATS),
  createdAt: date,
  updatedAt: date,
};

const author = record({
  type: fc.constant('author'),
  key: fc.uuid(),
  slug,
  bio: maybe(body),
  avatar: maybe(record({ url: fc.constant('/a.png'), alt: maybe(line), caption: maybe(line) })),
  ...contact,
});

function thread(authorKey) {
  const status = fc.constantFrom(...COMMENT_STATUSES);
  const drawn = record({
    ...written,
    status,
    authorKey: maybe(authorKey),
    guest: record(contact),
    up: fc.nat(2),
  });
  return keyed(drawn).map((comments) =>
    comments.map(({ up, authorKey, guest, ...comment }, index) => {
      const parentKey = up > 0 ? comments[index - up]?.key : undefined;
      const hasReply = comments[index + 1]?.up === 1;
      if (comment.status === 'DELETED' && hasReply) return { ...comment, parentKey, content: '' };
      const status = comment.status === 'DELETED' ? 'APPROVED' : comment.status;
      return { ...comment, parentKey, status, ...(authorKey ? { authorKey } : { guest }) };
    }),
  );
}

function post(authorKey) {
  return record({
    ...written,
    type: fc.constant('post'),
    kind: fc.constantFrom(...POST_KINDS),
    status: fc.constantFrom('DRAFT', 'SCHEDULED', 'PUBLISHED'),
    title: line,
    slug,
    url: fc.constant('https://sea.example/now'),
    oldAddresses: fc.subarray(['/then', 'https://old.example/?p=1']),
    formerSlugs: fc.subarray(['ebb', 'ροή']),
    customExcerpt: maybe(line),
    coverImage: maybe(image),
    authorKey,
    tags: fc.uniqueArray(record({ name: line, slug }), {
      selector: ({ name }) => name,
      maxLength: 3,
    }),
    commentsOpen: fc.boolean(),
    comments: thread(authorKey),
    when: date,
  }).map(({ when, ...rest }) => ({
    ...rest,
    [rest.status === 'DRAFT' ? 'formerPublishedAt' : 'publishedAt']: when,
  }));
}

const blog = keyed(author).chain((authors) =>
  fc.tuple(fc.constant(authors), keyed(post(fc.constantFrom(...authors.map(({ key }) => key))))),
);

test('a blog that is written and read back is the same blog', async () => {
  await fc.assert(
    fc.asyncProperty(blog, async ([authors, posts]) => {
      const back = await readAll(readWordPress, await write(authors, posts));
      expect(back.warnings).toEqual([]);
      expect(back.authors).toEqual(authors);
      expect(back.posts).toEqual(
        posts.map((sent) => ({
          ...sent,
          ...{ coauthorKeys: [], customFields: [], featured: false, keepsLinks: true },
          tags: sent.tags.map((tag) => ({ ...tag, taxonomy: 'TAG' })),
          url: undefined,
          html: undefined,
          oldAddresses: [sent.url, ...sent.oldAddresses],
          comments: sent.comments.map((comment) => ({ ...comment, html: undefined })),
        })),
      );
    }),
    { seed: 7, numRuns: 100 },
  );
});

test('the blog is also written to the standard WXR fields, which WordPress reads', async () => {
  const [[[someone], [sample]]] = fc.sample(blog, { seed: 1, numRuns: 1 });
  const comment = {
    ...sample.comments[0],
    status: 'PENDING',
    guest: undefined,
    authorKey: someone.key,
  };
  const file = await write(
    [{ ...someone, slug: '日本' }],
    [
      {
        ...sample,
        title: 'a\x08 <b> ]]>',
        html: '<p>a\nb ]]></p>',
        authorKey: someone.key,
        status: 'SCHEDULED',
        publishedAt: new Date('2090-01-02T03:04:05.678Z'),
        coverImage: { url: '/a.png' },
        comments: [
          { ...comment, key: 'reply', parentKey: 'first', html: '<p>Reply</p>' },
          { ...comment, key: 'first', parentKey: undefined, html: '<p>First</p>' },
        ],
      },
    ],
  );
  const { authors, posts } = await readAll(readWordPress, file.replaceAll('inkgraph:', 'other:'));
  expect(file).not.toContain('\x08');
  expect(authors[0].slug).toBe('author_1');
  expect(posts[0]).toMatchObject({
    title: 'a <b> ]]>',
    content: '<p>a\nb ]]></p>',
    status: 'SCHEDULED',
    publishedAt: new Date('2090-01-02T03:04:05Z'),
    coverImage: { url: 'https://sea.example/a.png' },
    authorKey: authors[0].key,
    comments: [
      { key: '1', content: '<p>First</p>', status: 'PENDING', authorKey: authors[0].key },
      { key: '2', content: '<p>Reply</p>', parentKey: '1' },
    ],
  });
});
