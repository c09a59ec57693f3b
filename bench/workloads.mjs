// The requests that each server gets, and the expected answers, computed from the blog's data.

/** `addComment` writes to the oldest posts, which no read touches. */
const WRITTEN_POSTS = 100;
const COMMENT =
  'Thank you for this. The second part answered a question that I have had for years.';

export const READS = ['feed', 'nested', 'page'];

const said = 'content author { name }';
const graphile = {
  newest:
    'posts(first: 20, condition: { published: true }, orderBy: [PUBLISHED_AT_DESC, ROW_ID_DESC])',
  top: (n) =>
    `comments(first: ${n}, condition: { approved: true, parentId: null }, orderBy: [CREATED_AT_ASC, ROW_ID_ASC])`,
  replies:
    'replies(first: 3, condition: { approved: true }, orderBy: [CREATED_AT_ASC, ROW_ID_ASC])',
};

/** `api` is valid against Inkgraph's schema. The others are for peers that generate their own schema. */
export const documents = {
  api: {
    feed: 'query feed { posts(first: 20) { nodes { title slug publishedAt author { name } commentCount } } }',
    nested: `query nested { posts(first: 20) { nodes { title author { name } comments(first: 10) { nodes { ${said} replies(first: 3) { nodes { ${said} } } } } } } }`,
    page: `query page($slug: String!) { post(slug: $slug) { title content author { name } comments(first: 50) { nodes { ${said} } } } }`,
    addComment:
      'mutation addComment($postId: ID!, $content: String!) { addComment(input: { postId: $postId, content: $content }) { comment { id content } } }',
  },
  postgraphile: {
    feed: `query feed { ${graphile.newest} { nodes { title slug publishedAt author { name } commentCount: comments(condition: { approved: true }) { totalCount } } } }`,
    nested: `query nested { ${graphile.newest} { nodes { title author { name } ${graphile.top(10)} { nodes { ${said} ${graphile.replies} { nodes { ${said} } } } } } } }`,
    page: `query page($slug: String!) { post: postBySlug(slug: $slug) { title content author { name } ${graphile.top(50)} { nodes { ${said} } } } }`,
    addComment:
      'mutation addComment($postId: Int!, $content: String!) { addComment: createComment(input: { comment: { postId: $postId, authorId: 1, content: $content } }) { comment { id content } } }',
  },
};
documents.yoga = Object.fromEntries(
  Object.entries(documents.api).map(([name, text]) => [name, withoutNodes(text)]),
);

/** Pothos's relations are plain lists. */
function withoutNodes(text) {
  const open = [];
  return text.replace(/nodes \{|\{|\}/g, (token) => {
    const dropped = token === '}' ? open.pop() : open[open.push(token !== '{') - 1];
    return dropped ? '' : token;
  });
}

/** Removes what may differ between correct answers: wrappers, ids, time notation, an importer's markup. */
export function normalize(value, key) {
  if (key === 'publishedAt') return new Date(value).toISOString();
  if (key === 'content')
    return value
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
      .trim();
  if (Array.isArray(value)) return value.map((item) => normalize(item));
  if (value === null || typeof value !== 'object') return value;
  if ('nodes' in value || 'totalCount' in value) return normalize(value.nodes ?? value.totalCount);
  return Object.fromEntries(
    Object.entries(value)
      .filter(([k]) => k !== 'id')
      .map(([k, v]) => [k, normalize(v, k)]),
  );
}

/** For each workload, the cases to send in order: operation, variables and expected answer. */
export function makeCases({ authors, posts, comments }) {
  const byPost = posts.map(() => []);
  for (const comment of comments) byPost[comment.post_id - 1].push(comment);
  const author = (row) => ({ name: authors[row.author_id - 1].name });
  const under = (post, parentId, first, more = () => ({})) => ({
    nodes: byPost[post.id - 1]
      .filter((c) => c.parent_id === parentId)
      .slice(0, first)
      .map((c) => ({ content: c.content, author: author(c), ...more(c) })),
  });
  const newest = (operation, shape) => [
    { operation, data: { posts: { nodes: posts.slice(-20).reverse().map(shape) } } },
  ];
  const read = posts.slice(WRITTEN_POSTS);
  // A stride that shares no factor with the count visits every post once, in a scattered order.
  const scattered = read.map((_, i) => read[(i * 6007) % read.length]);

  const page = scattered.map((p) => ({
    operation: 'page',
    variables: { slug: p.slug },
    data: {
      post: { title: p.title, content: p.content, author: author(p), comments: under(p, null, 50) },
    },
  }));
  const commentOn = (p) => ({
    operation: 'addComment',
    slug: p.slug,
    variables: { postId: p.id, content: COMMENT },
    data: { addComment: { comment: { id: '200001', content: COMMENT } } },
  });

  return {
    feed: newest('feed', (p) => ({
      title: p.title,
      slug: p.slug,
      publishedAt: p.published_at,
      author: author(p),
      commentCount: byPost[p.id - 1].length,
    })),
    nested: newest('nested', (p) => ({
      title: p.title,
      author: author(p),
      comments: under(p, null, 10, (c) => ({ replies: under(p, c.id, 3) })),
    })),
    page,
    addComment: posts.slice(0, WRITTEN_POSTS).map(commentOn),
    // Makes five passes over the pages. After every 99th read, it comments on the post just read,
    // choosing different posts in each pass. This changes what `page` reads, so it runs last. Only
    // answers from before the first write are checked, because the peers share a database.
    mixed: [50, 60, 70, 80, 90].flatMap((shift) =>
      page.flatMap((read, i) => (i % 99 === shift ? [read, commentOn(scattered[i])] : [read])),
    ),
  };
}
