import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { startBlog } from '../support/blog.ts';
import { clientOf, mutation } from '../support/client.ts';
import {
  ADMIN,
  addAdmin,
  connectBeside,
  preparedEmbeddedSettings,
  lockTable,
  logOf,
  signIn,
  statusOf,
} from '../support/deployment.ts';
import { spawnServer } from '../support/processes.ts';
import { openSocket } from '../support/sockets.ts';

describe('SIGTERM', () => {
  it('finishes the requests in flight, accepts no more, and stops the embedded database', async () => {
    const env = preparedEmbeddedSettings();
    const server = await spawnServer(env);
    const admin = clientOf(server.url, await addAdmin(env));
    const lock = await lockTable(connectBeside(env), 'revisions');
    const inFlight = admin.createPost({ title: 'Last words' });
    await lock.reached();

    const ended = server.kill('SIGTERM');
    await expect.poll(() => statusOf(server, '/healthz').catch(() => 'closed')).toBe('closed');
    server.child.kill('SIGTERM');
    await lock.release();
    expect(await inFlight).toMatchObject({ slug: 'last-words' });
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
  });

  // Each sends a query, and returns a function that disconnects.
  const transports = {
    async HTTP(url, query) {
      const sent = request(`${url}?query=${encodeURIComponent(query)}`, { agent: false });
      sent.on('error', () => {}).end();
      return () => sent.destroy();
    },
    async WebSocket(url, query) {
      const { socket, send } = await openSocket(url);
      send({ type: 'subscribe', id: '1', payload: { query } });
      return () => socket.terminate();
    },
  };

  it.each(Object.keys(transports))(
    'keeps the database open for a query over %s whose client has disconnected',
    async (transport) => {
      const blog = await startBlog();
      const admin = await blog.as('ADMIN');
      const { id: postId } = await admin.createPost();
      await admin.must('setMenu', { name: 'main', items: [{ label: 'A post', postId }] });
      await blog.stop();
      const server = await spawnServer({ DATABASE_URL: blog.databaseUrl });
      const lock = await lockTable(blog.sql, 'menus');
      // The post and its author are read only after the menus, which wait for the lock.
      const query = '{ site { menus { items { post { author { name } } } } } }';
      const disconnect = await transports[transport](server.url, query);
      await lock.reached();
      disconnect();

      const ended = server.kill('SIGTERM');
      await expect.poll(() => statusOf(server, '/healthz').catch(() => 'closed')).toBe('closed');
      await lock.release();
      expect(await ended).toMatchObject({ code: 0, stderr: '' });
    },
  );
});

describe('/metrics', () => {
  const scrape = ({ origin }, token) =>
    fetch(`${origin}/metrics`, { headers: token ? { authorization: `Bearer ${token}` } : {} });

  it('is for admins only', async () => {
    const blog = await startBlog();
    const [editor, admin] = [await blog.as('EDITOR'), await blog.as('ADMIN')];
    const tokens = [undefined, 'ink_unknown', editor.token, admin.token];
    const responses = await Promise.all(tokens.map((token) => scrape(blog, token)));
    expect(responses.map(({ status }) => status)).toEqual([401, 401, 403, 200]);
  });

  it('counts requests under labels whose values no client can choose', async () => {
    const blog = await startBlog();
    const { token } = await blog.as('ADMIN');
    for (const word of ['chosenA', 'chosenB', 'chosenC']) {
      await fetch(`${blog.origin}/${word}`);
      await fetch(`${blog.url}?query=query ${word} { ${word}: __typename }`);
      await blog.guest.send(`{ ${word} }`);
    }
    const text = await (await scrape(blog, token)).text();
    expect(text).not.toContain('chosen');
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        'inkgraph_http_request_duration_seconds_count{route="other",status="404"} 3',
        'inkgraph_http_request_duration_seconds_count{route="/graphql",status="200"} 6',
        'inkgraph_graphql_errors_total{code="GRAPHQL_VALIDATION_FAILED"} 3',
        'inkgraph_events_live 1',
      ]),
    );
  });
});

describe('an unexpected error', () => {
  it('gives the client an id, and logs the id and the cause but nothing private', async () => {
    const { databaseUrl, sql } = await startBlog();
    const env = { DATABASE_URL: databaseUrl, LOG_LEVEL: 'trace' };
    const server = await spawnServer(env);
    const token = await addAdmin(env);
    expect(await signIn(server.url)).toBe('OK');
    // PostgreSQL quotes the whole row when it fails a check, and the value when it fails a cast.
    await sql`alter table authors add constraint planted check (false) not valid`;
    await sql`alter table posts add check (title::int > 0)`;

    const account = { name: 'Private name', email: 'bo@example.com', password: 'private words' };
    const admin = clientOf(server.url, token);
    const results = [
      await admin.send(mutation('createAuthor', { input: { ...account, role: 'WRITER' } })),
      await admin.send(mutation('createPost', { input: { title: 'Private title', content: '' } })),
    ];
    const { stdout, stderr } = await server.kill('SIGTERM');

    const logged = logOf(server).filter(({ level }) => level === 'error');
    expect(logged.map(({ err }) => err.message)).toEqual([
      'new row for relation "authors" violates check constraint "planted" (23514)',
      expect.stringContaining('(22P02)'),
    ]);
    expect(results.map(({ errors }) => errors)).toEqual(
      logged.map(({ requestId, path }) => [
        {
          message: 'Internal server error.',
          extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
          locations: expect.any(Array),
          path,
        },
      ]),
    );
    const secrets = [token, 'Private', 'argon2', ...[account, ADMIN].flatMap(Object.values)];
    expect(secrets.filter((secret) => (stdout + stderr).includes(secret))).toEqual([]);
  });
});
