// Measures Inkgraph on a blog of ten times the usual size, with the cache off.
import { makeBlog } from './blog.mjs';
import { Inkgraph } from './inkgraph.mjs';
import { ask, compare, createLoad, prepare } from './load.mjs';
import { makeCases, READS } from './workloads.mjs';

const [LONG, SHORT] = [10_000, 60];

/** Two old posts that contain a rare word. One has a very long thread, and one a short thread. */
function threadPosts({ authors }) {
  const published_at = '2010-01-01T00:00:00.000Z';
  const posts = [LONG, SHORT].map((length) => ({
    ...{ id: 1e7 + length, author_id: 1, published_at },
    ...{ title: `Thread ${length}`, slug: `thread-${length}`, content: '<p>A zeugma.</p>' },
  }));
  const comments = posts.flatMap((post) =>
    Array.from({ length: post.id - 1e7 }, (_, i) => ({
      ...{ id: post.id * 10 + i, post_id: post.id, author_id: 1 + (i % authors.length) },
      parent_id: i % 3 ? post.id * 10 + i - 1 : null,
      content: `Comment number ${i} of a thread that goes on and on.`,
      created_at: new Date(Date.parse(published_at) + i * 60_000).toISOString(),
    })),
  );
  return { authors, posts, comments };
}

const posts = (args) =>
  `{ posts(${args}) { pageInfo { startCursor } nodes { title author { name } } } }`;
const thread = (length, args) => `{ post(slug: "thread-${length}") { thread(${args}) {
  pageInfo { endCursor } nodes { depth content author { name } } } } }`;
const search = (word) => `{ search(query: "${word}") { edges { snippetHtml node { title } } } }`;
const countOf = (word) => `{ search(query: "${word}") { totalCount } }`;

/** Single requests, each with the number of rows that its answer must hold. */
async function probes(server, postCount) {
  const data = async (query) => (await ask(server, { query })).data;
  const lastPage = (await data(posts('last: 21'))).posts.pageInfo.startCursor;
  let cursor = null;
  for (let read = 0; read < LONG - 500; read += 500) {
    cursor = (await data(thread(LONG, `first: 500, after: ${JSON.stringify(cursor)}`))).post.thread
      .pageInfo.endCursor;
  }
  const rowsOfPosts = (answer) => answer.posts.nodes.length;
  const rowsOfThread = (answer) => answer.post.thread.nodes.length;
  const hits = (answer) => answer.search.edges.length;
  const all = [
    ['first page', posts('first: 20'), rowsOfPosts, 20],
    ['last page', posts(`first: 20, after: "${lastPage}"`), rowsOfPosts, 20],
    ['short thread', thread(SHORT, 'first: 50'), rowsOfThread, 50],
    ['long thread', thread(LONG, `first: 50, after: "${cursor}"`), rowsOfThread, 50],
    ['rare word', search('zeugma'), hits, 2],
    ['common word', search('river'), hits, 20],
    ['one letter', search('r'), hits, 20],
    ['unfinished word', search('river gar'), hits, 20],
    [
      'count of a common word',
      countOf('river'),
      (answer) => answer.search.totalCount > postCount / 2,
      true,
    ],
    ['totalCount', '{ posts { totalCount } }', (answer) => answer.posts.totalCount, postCount + 2],
  ];
  for (const [name, query, count, expected] of all) {
    if (count(await data(query)) !== expected) throw new Error(`The answer to "${name}" is wrong.`);
  }
  return all.map(([name, query]) => createLoad(name, server, [{ body: { query } }]));
}

/** `small` is a server with the usual blog, still unmodified. `cases` are the cases for it. */
export async function measureScale(programs, small, cases, timing) {
  const blog = makeBlog(10);
  const inkgraph = new Inkgraph(programs, 'large');
  const imported = await inkgraph.import(blog);
  await inkgraph.import(threadPosts(blog));
  const large = await inkgraph.serve('10 times', { CACHE_URL: 'none' });

  const largeCases = makeCases(blog);
  const reads = {};
  for (const workload of READS) {
    const loads = [
      await prepare(small, cases[workload]),
      await prepare(large, largeCases[workload]),
    ];
    reads[workload] = await compare(loads, timing);
  }
  const oneAtATime = { ...timing, connections: 1, warmup: 1 };
  const latencies = await compare(await probes(large, blog.posts.length), oneAtATime);
  await large.stop();
  return { imported, reads, latencies };
}
