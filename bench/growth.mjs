// Measures what a theme and a moderator ask for, on a skewed blog of two sizes, with the cache off.
import { deepStrictEqual } from 'node:assert';
import { Inkgraph } from './inkgraph.mjs';
import { ask, compare, createLoad } from './load.mjs';
import { makeSkewedBlog, VOCABULARY } from './skewed-blog.mjs';

export const SIZES = [5_000, 50_000];

const CARD = 'title url excerpt publishedAt commentCount';
const search = (words) =>
  `{ search(query: "${words}", first: 20) { edges { snippetHtml node { title url } } } }`;
const comments = (filter) => `{ comments(first: 20, filter: ${filter}) {
  totalCount nodes { html createdAt author { name } post { title url } } } }`;

/** For each read, its queries in turn, a function of the first answer, and what that must return. */
export function readsOf({ authors, posts, comments: all }) {
  const count = (list, test) => list.filter(test).length;
  const tagged = (slug) =>
    count(posts, ({ tags, categories }) => [...tags, ...categories].includes(slug));
  const newest = posts.at(-1);
  const slugs = Array.from({ length: 200 }, (_, i) => posts[(i * 6007) % posts.length].slug);
  const hits = (data) => data.search.edges.length;
  return {
    'home page': {
      queries: [`{ posts(first: 20) { totalCount nodes { ${CARD} author { name postCount } } } }`],
      pick: (data) => [data.posts.totalCount, data.posts.nodes[0].author.postCount],
      expected: [posts.length, count(posts, (post) => post.author_id === newest.author_id)],
    },
    'last page': {
      queries: [`{ posts(last: 20) { nodes { ${CARD} } } }`],
      pick: (data) => data.posts.nodes.at(-1).title,
      expected: posts[0].title,
    },
    'end of a long thread': {
      queries: [
        `{ post(slug: "${posts[0].slug}") { comments(last: 50) { nodes { html author { name } } } } }`,
      ],
      pick: (data) => data.post.comments.nodes.length,
      expected: 50,
    },
    'feed with tag counts': {
      queries: [`{ posts(first: 20) { nodes { ${CARD} tags { name postCount } } } }`],
      pick: (data) => data.posts.nodes[0].tags.reduce((sum, tag) => sum + tag.postCount, 0),
      expected: [...newest.tags, ...newest.categories].reduce((sum, it) => sum + tagged(it), 0),
    },
    'tag cloud': {
      queries: [
        '{ tags(first: 50, orderBy: MOST_POSTS, filter: { taxonomy: TAG }) { nodes { name postCount } } }',
      ],
      pick: (data) => data.tags.nodes[0],
      expected: { name: 'tag-1', postCount: tagged('tag-1') },
    },
    'largest tag': {
      queries: [
        `{ tag(slug: "tag-1") { name posts(first: 20) { totalCount nodes { ${CARD} } } } }`,
      ],
      pick: (data) => [data.tag.posts.totalCount, data.tag.posts.nodes.length],
      expected: [tagged('tag-1'), 20],
    },
    related: {
      queries: slugs.map((slug) => `{ post(slug: "${slug}") { related { ${CARD} } } }`),
      pick: (data) => data.post.related.length,
      expected: 3,
    },
    archive: {
      queries: ['{ archive { year month postCount } }'],
      pick: (data) => data.archive.reduce((sum, month) => sum + month.postCount, 0),
      expected: posts.length,
    },
    route: {
      queries: slugs
        .flatMap((slug) => [`/${slug}/`, '/tags/tag-1', `/authors/${authors[0].slug}`])
        .map((path) => `{ route(path: "${path}") { __typename } }`),
      pick: (data) => data.route !== null,
      expected: true,
    },
    'recent comments': {
      queries: [comments('{}')],
      pick: (data) => data.comments.totalCount,
      expected: count(all, ({ status }) => status === 'APPROVED'),
    },
    'moderation queue': {
      queries: [comments('{ status: [PENDING] }')],
      signedIn: true,
      pick: (data) => data.comments.totalCount,
      expected: count(all, ({ status }) => status === 'PENDING'),
    },
    'search, commonest word': { queries: [search(VOCABULARY[0])], pick: hits, expected: 20 },
    'search, common word': { queries: [search('river')], pick: hits, expected: 20 },
    'search, sixteen words': {
      queries: [search(VOCABULARY.slice(0, 16).join(' '))],
      pick: hits,
      expected: 20,
    },
    'search, sixteen that few posts share': {
      queries: [search(VOCABULARY.slice(39, 55).join(' '))],
      pick: (data) => hits(data) > 0,
      expected: true,
    },
  };
}

async function checkedLoad(size, server, name, { queries, signedIn, pick, expected }) {
  const token = signedIn ? server.token : undefined;
  const { data, errors } = await ask(server, { query: queries[0] }, token);
  deepStrictEqual(errors ?? pick(data), expected, `The answer to "${name}" is wrong.`);
  return createLoad(
    size,
    server,
    queries.map((query) => ({ body: { query }, token })),
  );
}

/** `sites` has the `server` and the `reads` of each of `SIZES`. */
export async function compareSizes(sites, timing) {
  const table = {};
  for (const name of Object.keys(sites[0].reads)) {
    const loads = [];
    for (const [i, { server, reads }] of sites.entries())
      loads.push(await checkedLoad(SIZES[i], server, name, reads[name]));
    const rows = await compare(loads, { ...timing, connections: 1, warmup: 1, seconds: 1 });
    const [small, large] = SIZES.map((size) => rows[size]);
    table[name] = {
      [`${SIZES[0]} posts, ms`]: small['p50 ms'],
      [`${SIZES[1]} posts, ms`]: large['p50 ms'],
      ratio: +(large['p50 ms'] / small['p50 ms']).toFixed(2),
      bad: small.bad + large.bad,
    };
  }
  return table;
}

export async function measureGrowth(programs, timing) {
  const [imported, sites] = [{}, []];
  for (const size of SIZES) {
    const blog = makeSkewedBlog(size);
    const inkgraph = new Inkgraph(programs, `skewed-${size}`);
    imported[size] = await inkgraph.import(blog);
    await inkgraph.addAdmin();
    sites.push({ inkgraph, reads: readsOf(blog) });
  }
  for (const site of sites) site.server = await site.inkgraph.serve('', { CACHE_URL: 'none' });
  const reads = await compareSizes(sites, timing);
  for (const { server } of sites) await server.stop();
  return { imported, reads };
}
