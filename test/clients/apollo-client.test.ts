import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { relayStylePagination } from '@apollo/client/utilities';
import { __DEV__ } from '@apollo/client/utilities/environment';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { defer } from '../support/cleanup.ts';

const blog = await startBlog({ SITE_TITLE: 'Cached', SITE_DESCRIPTION: 'Twice' });
const editor = await blog.as('EDITOR', { name: 'Edith' });

/** A client set up as in docs/front-end.md. `sent` lists the operations that it has sent. */
function connect(token = undefined) {
  const sent = [];
  const cache = new InMemoryCache({
    possibleTypes: { Commenter: ['Author', 'Guest'], Node: ['Author', 'Comment', 'Post', 'Tag'] },
    typePolicies: {
      Query: { fields: { posts: relayStylePagination(['filter', 'orderBy']) } },
      Post: { fields: { thread: relayStylePagination() } },
      Guest: { merge: true },
      Image: { merge: true },
    },
  });
  const link = new HttpLink({
    uri: blog.url,
    headers: token && { authorization: `Bearer ${token}` },
    fetch(url, request) {
      sent.push(JSON.parse(request.body).operationName);
      return fetch(url, request);
    },
  });
  const client = new ApolloClient({ cache, link });
  defer(() => client.stop());
  const query = async (text, variables) =>
    (await client.query({ query: gql(text), variables })).data;
  function watch(text, variables) {
    const watched = client.watchQuery({ query: gql(text), variables });
    watched.subscribe(() => {});
    return { watched, data: () => watched.getCurrentResult().data };
  }
  return { client, sent, query, watch };
}

describe('Apollo Client', () => {
  let spies;
  beforeEach(() => {
    spies = ['warn', 'error'].map((level) => vi.spyOn(console, level));
  });
  afterEach(() => {
    const warnings = spies.flatMap((spy) => spy.mock.calls);
    vi.restoreAllMocks();
    expect(warnings).toEqual([]);
  });

  it('is tested in its development build, the only one that warns', () => {
    expect(__DEV__).toBe(true);
  });

  it('joins the pages of a list, and keeps lists with different filters apart', async () => {
    for (const title of 'abcde') await editor.createPost({ title, tags: ['paged'] });
    await editor.createPost({ title: 'other', tags: ['other'] });
    const list = `query List($tag: String!, $after: String) {
      posts(filter: { tagSlugs: [$tag] }, first: 2, after: $after) {
        totalCount edges { node { id title } } pageInfo { hasNextPage endCursor } } }`;
    const { watch } = connect();
    const [paged, other] = ['paged', 'other'].map((tag) => watch(list, { tag }));
    const titles = ({ data }) => expect.poll(() => data()?.posts.edges.map((e) => e.node.title));

    await titles(paged).toEqual([...'ed']);
    for (const expected of ['edcb', 'edcba']) {
      await paged.watched.fetchMore({
        variables: { after: paged.data().posts.pageInfo.endCursor },
      });
      await titles(paged).toEqual([...expected]);
    }
    expect(paged.data().posts).toMatchObject({ totalCount: 5, pageInfo: { hasNextPage: false } });
    await titles(other).toEqual(['other']);
  });

  it('caches the site once, whichever of its fields are asked for', async () => {
    const { query, sent } = connect();
    await query('query Title { site { id title } }');
    await query('query Description { site { id description } }');
    const { site } = await query('query Both { site { id title description } }');
    expect(site).toMatchObject({ title: 'Cached', description: 'Twice' });
    expect(sent).toEqual(['Title', 'Description']);
  });

  it("caches a commenting author once, and merges a guest's and an image's fields", async () => {
    const post = await editor.createPost({ coverImage: { url: '/cover.png', alt: 'Ink' } });
    await editor.addComment(post);
    const guest = { name: 'Gus', website: 'https://gus.example/' };
    const { id } = await blog.guest.addComment(post, { guest });
    await editor.must('moderateComment', { id, verdict: 'APPROVE' });

    const { client, query, sent } = connect();
    const read = (name, image, commenter) =>
      query(`query ${name} { post(id: "${post.id}") { id coverImage { ${image} } author { id }
        thread { edges { node { id author { ... on Node { id } ...${name} } } } } } }
        fragment ${name} on Commenter { ${commenter} }`);
    await read('First', 'url', 'name');
    await read('Second', 'alt', 'website');
    const both = (await read('Merged', 'url alt', 'name website')).post;

    expect(sent).toEqual(['First', 'Second']);
    expect(both.coverImage).toMatchObject({ url: '/cover.png', alt: 'Ink' });
    expect(both.thread.edges.map(({ node }) => node.author)).toEqual([
      { __typename: 'Author', id: editor.id, name: 'Edith', website: null },
      { __typename: 'Guest', ...guest },
    ]);
    const people = Object.keys(client.extract()).filter((key) => /^(?:Author|Guest):/.test(key));
    expect(people).toEqual([`Author:${editor.id}`]);
  });

  it("updates a watched list from a mutation's answer, with no second request", async () => {
    const post = await editor.createPost({ title: 'Before', tags: ['edited'] });
    const { client, watch, sent } = connect(editor.token);
    const { data } = watch(`query List { posts(filter: { tagSlugs: ["edited"] }) {
      edges { node { id title commentCount } } } }`);
    const listed = () => expect.poll(() => data()?.posts.edges.map(({ node }) => node));
    const mutate = async (text) =>
      (await client.mutate({ mutation: gql(text), variables: { id: post.id } })).data;
    await listed().toMatchObject([{ title: 'Before', commentCount: 0 }]);

    await mutate(`mutation Edit($id: ID!) {
      updatePost(id: $id, input: { title: "After" }) { post { id title } }
      addComment(input: { postId: $id, content: "Hi" }) { comment { id post { id commentCount } } } }`);
    await listed().toMatchObject([{ title: 'After', commentCount: 1 }]);

    const { deletePost } = await mutate(
      'mutation Delete($id: ID!) { deletePost(id: $id) { deletedId } }',
    );
    client.cache.evict({ id: `Post:${deletePost.deletedId}` });
    await listed().toEqual([]);
    expect(sent).toEqual(['List', 'Edit', 'Delete']);
  });

  it("reads the server's code from a 401", async () => {
    await expect(connect('unknown').query('{ site { id } }')).rejects.toMatchObject({
      errors: [{ extensions: { code: 'UNAUTHENTICATED' } }],
    });
  });
});
