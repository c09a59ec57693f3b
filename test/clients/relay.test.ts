import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { createProject } from './project.ts';

const blog = await startBlog();

const SOURCE = `
graphql\`
  fragment Discussion_post on Post
  @argumentDefinitions(count: { type: "Int", defaultValue: 2 }, cursor: { type: "String" })
  @refetchable(queryName: "DiscussionQuery") {
    comments(first: $count, after: $cursor) @connection(key: "Discussion_comments") {
      edges { node { content createdAt author { name } } }
    }
  }
\`;
graphql\`
  fragment Discussion_timeline on Query
  @argumentDefinitions(count: { type: "Int", defaultValue: 2 }, cursor: { type: "String" })
  @refetchable(queryName: "TimelineQuery") {
    site { title }
    posts(last: $count, before: $cursor) @connection(key: "Timeline_posts") {
      edges { node { title } }
    }
  }
\`;`;

describe('the Relay compiler', () => {
  it('makes paginated, refetchable fragments into queries that the server answers', async () => {
    const project = createProject({
      'relay.config.json': {
        src: 'src',
        schema: 'schema.graphql',
        language: 'typescript',
        customScalarTypes: { DateTime: 'string' },
        // Writes the text of each query to a file, where this test can read it.
        persistConfig: { file: 'queries.json' },
      },
      'queries.json': {},
      'schema.graphql': await (await fetch(`${blog.origin}/schema.graphql`)).text(),
      'src/Discussion.ts': SOURCE,
    });
    const { code, output } = await project.run('relay-compiler', '--noWatchman');
    expect(code, output).toBe(0);
    expect(output).not.toMatch(/warn/i);
    const queries = Object.values(JSON.parse(readFileSync(join(project.folder, 'queries.json'))));
    const named = (name) => queries.find((text) => text.startsWith(`query ${name}`));

    const writer = await blog.as('WRITER');
    const post = await writer.createPost({ title: 'Relayed' });
    for (const content of ['a', 'b', 'c']) await writer.addComment(post, { content });
    const pageAfter = async (cursor) =>
      (await blog.guest.query(named('DiscussionQuery'), { id: post.id, cursor })).node.comments;
    const first = await pageAfter(null);
    const second = await pageAfter(first.pageInfo.endCursor);
    const contents = ({ edges }) => edges.map(({ node }) => node.content);
    expect([first, second].map(contents)).toEqual([['a', 'b'], ['c']]);
    expect(second.pageInfo.hasNextPage).toBe(false);

    const { posts } = await blog.guest.query(named('TimelineQuery'));
    expect(posts.edges).toMatchObject([{ node: { id: post.id, title: 'Relayed' } }]);
  });
});
