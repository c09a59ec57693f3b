import { describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { createProject } from './project.ts';

const blog = await startBlog();

const TSCONFIG = {
  compilerOptions: {
    module: 'preserve',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  },
  include: ['src'],
};

const SOURCE = `
import type { ResultOf, VariablesOf } from '@graphql-typed-document-node/core';
import { graphql } from './generated';

const POST = graphql(\`
  query Post($slug: String!) {
    post(slug: $slug) {
      publishedAt
      comments { nodes { author { __typename name ... on Author { slug } } } }
    }
  }
\`);
export const variables: VariablesOf<typeof POST> = { slug: 'hello' };
declare const { post }: ResultOf<typeof POST>;
export const date: string | null | undefined = post?.publishedAt;
const author = post?.comments.nodes[0].author;
export const slug: string = author?.__typename === 'Author' ? author.slug : '';

// Each of these must be an error, which proves that the types are not \`any\`.
// @ts-expect-error: not selected
post?.title;
// @ts-expect-error: a guest has none
author?.slug;
// @ts-expect-error: required
export const none: VariablesOf<typeof POST> = {};
`;

describe('graphql-codegen', () => {
  it.each(['/graphql', '/schema.graphql'])('types a query from %s', async (path) => {
    const project = createProject({
      'codegen.json': {
        schema: blog.origin + path,
        documents: 'src/*.ts',
        generates: {
          'src/generated/': {
            preset: 'client',
            config: { scalars: { DateTime: 'string' }, strictScalars: true },
          },
        },
      },
      'tsconfig.json': TSCONFIG,
      'src/post.ts': SOURCE,
    });
    const generated = await project.run('graphql-codegen');
    expect(generated.code, generated.output).toBe(0);
    expect(await project.run('tsc')).toEqual({ code: 0, output: '' });
  });
});
