import fc from 'fast-check';

const awkward = fc.constantFrom(
  ...[
    '---',
    '\n---\n',
    '+++',
    '\r\n',
    '\r',
    '\n',
    ' ',
    '\t',
    '\uFEFF',
    '\u2028',
    '\u0085',
    '\u007F',
    '"',
    '\\',
  ],
  ...['{% raw %}', '{{< youtube x >}}', '\n]}\n', 'null', 'no', '1.10', '# ', ': ', '\uFFFD', '😀'],
);
const text = fc
  .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 4 })), { maxLength: 6 })
  .map((parts) => parts.join(''));
const slug = fc.oneof(
  fc.constantFrom(
    '../up',
    '/root',
    'a\\b',
    'CON',
    'index',
    '_index',
    'readme',
    '404',
    '.git',
    'ß',
    'SS',
    '語'.repeat(200),
  ),
  text,
);
const between = (min, max) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const past = between('1970-01-01', '2024-01-01');
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const image = record({ url: fc.webUrl(), alt: optional(text) });
const format = fc.constantFrom('MARKDOWN', 'HTML');
const byKey = { selector: ({ key }) => key, maxLength: 5 };

const author = record({
  type: fc.constant('author'),
  key: fc.uuid(),
  name: text,
  slug: text,
  email: optional(fc.emailAddress()),
  bio: optional(text),
  website: optional(fc.webUrl()),
  avatar: optional(image),
  role: fc.constantFrom('MEMBER', 'WRITER', 'EDITOR', 'ADMIN'),
  createdAt: past,
  updatedAt: past,
});

const publication = fc.oneof(
  record({ status: fc.constant('DRAFT'), formerPublishedAt: optional(past) }),
  record({ status: fc.constant('PUBLISHED'), publishedAt: past }),
  record({ status: fc.constant('SCHEDULED'), publishedAt: between('2500-01-01', '9999-01-01') }),
);

function post(authorKey) {
  const comment = record({
    key: fc.uuid(),
    parentKey: optional(fc.uuid()),
    content: text,
    format,
    status: fc.constantFrom('PENDING', 'APPROVED', 'SPAM', 'DELETED'),
    createdAt: past,
    updatedAt: past,
    authorKey: optional(authorKey),
    guest: optional(record({ name: text, email: optional(text), website: optional(text) })),
  });
  const fields = record({
    type: fc.constant('post'),
    key: fc.uuid(),
    kind: fc.constantFrom('POST', 'PAGE'),
    title: text,
    slug,
    content: text,
    format,
    customExcerpt: optional(text),
    coverImage: optional(image),
    createdAt: past,
    updatedAt: past,
    authorKey,
    tags: fc.uniqueArray(record({ name: text, slug: text }), {
      selector: ({ name }) => name,
      maxLength: 3,
    }),
    commentsOpen: fc.boolean(),
    oldAddresses: few(fc.webPath()),
    formerSlugs: few(text),
    revisions: few(
      record({
        version: fc.integer({ min: 1 }),
        title: text,
        content: text,
        format,
        createdAt: past,
        editorKey: optional(authorKey),
      }),
    ),
    comments: few(comment),
  });
  return fc.tuple(fields, publication).map(([some, others]) => ({ ...some, ...others }));
}

/** Authors and posts with every field of the model, full of text that could break a format. */
export const anyBlog = fc.uniqueArray(author, { ...byKey, minLength: 1 }).chain((authors) =>
  record({
    authors: fc.constant(authors),
    posts: fc.uniqueArray(post(fc.constantFrom(...authors.map(({ key }) => key))), {
      ...byKey,
      minLength: 1,
    }),
  }),
);

/** Builds the `BlogExport` that a writer receives for these authors and posts. */
export function asExport({ authors, posts }) {
  async function* rendered() {
    for (const post of posts) {
      const comments = post.comments.map((comment) => ({ ...comment, html: 'RENDERED' }));
      yield { ...post, url: 'https://blog.example/post', html: 'RENDERED', comments };
    }
  }
  const site = {
    title: 'Notes',
    description: '',
    url: 'https://blog.example',
    language: 'en',
    timeZone: 'UTC',
  };
  return { site, authors, posts: rendered() };
}
