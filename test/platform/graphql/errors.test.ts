import { describe, expect, it } from 'vitest';
import { RUNS_BEFORE_COMPILING } from '../../../src/platform/graphql/compiled-queries.ts';
import { startBlog } from '../../support/blog.ts';
import { clientOf } from '../../support/client.ts';
import { metricOf } from '../../support/observe.ts';
import { spawnServer } from '../../support/processes.ts';
import { aliased } from '../../support/queries.ts';

const blog = await startBlog();
const admin = await blog.as('ADMIN');
await admin.createPost();

it('gives a guest and a token the same answer when 101 fields fail beside one that works', async () => {
  const query = `{ site { title } ${aliased(101, 'post { id }')} }`;
  const answer = await blog.guest.send(query);
  expect(answer.data.site).toEqual({ title: 'Inkgraph' });
  expect(answer.errors).toHaveLength(100);
  expect(await admin.send(query)).toEqual(answer);
});

it.each([
  'query ($a: Boolean = true) { site { id @include(if: $a) } }',
  'query ($a: Boolean = true) { site @skip(if: $a) { id } }',
  'query ($a: CommentOrder = OLDEST) { posts { nodes { comments(orderBy: $a) { totalCount } } } }',
])('reports bad input for a null variable in %s', async (query) => {
  expect(await blog.guest.errorCode(query, { a: null })).toBe('BAD_USER_INPUT');
});

describe('a server process', async () => {
  const server = await spawnServer({ DATABASE_URL: blog.databaseUrl });
  const INTERNAL = 'inkgraph_graphql_errors_total{code="INTERNAL_SERVER_ERROR"}';

  it('has every counter at 0 from the start', async () => {
    const headers = { authorization: `Bearer ${admin.token}` };
    const lines = (await (await fetch(`${server.origin}/metrics`, { headers })).text()).split('\n');
    expect(lines).toEqual(
      expect.arrayContaining([
        `${INTERNAL} 0`,
        'inkgraph_graphql_errors_total{code="SERVICE_UNAVAILABLE"} 0',
        'inkgraph_unhandled_rejections_total 0',
        ...['hit', 'miss', 'bypass'].map(
          (name) => `inkgraph_cache_requests_total{outcome="${name}"} 0`,
        ),
      ]),
    );
  });

  it('logs and counts a stored value that this release does not know, as an internal error', async () => {
    await blog.sql`alter table posts drop constraint posts_format`;
    await blog.sql`update posts set format = 'ASCIIDOC'`;
    // The last of these runs compiled.
    const runs = RUNS_BEFORE_COMPILING + 1;
    for (let run = 0; run < runs; run++) {
      const { errors } = await clientOf(server.url).send('{ posts { nodes { format } } }');
      expect(errors).toMatchObject([
        { message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } },
      ]);
      await expect.poll(() => server.output.stderr).toContain(errors[0].extensions.requestId);
    }
    expect(server.output.stderr).toContain('ASCIIDOC');
    expect(await metricOf(server, admin, INTERNAL)).toBe(runs);
  });
});
