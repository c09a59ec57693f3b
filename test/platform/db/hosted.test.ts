import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { describe, expect, it, vi } from 'vitest';
import { openApp } from '../../../src/app.ts';
import { parseConfig } from '../../../src/config.ts';
import { EventRepository } from '../../../src/platform/events/event-repository.ts';
import { packageFile } from '../../../src/platform/system/package-files.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { clientOf } from '../../support/client.ts';
import { startProxy } from '../../support/database-proxy.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { addAdmin, failureOf, succeed } from '../../support/deployment.ts';
import { spawnCli, spawnServer } from '../../support/processes.ts';
import { hasProgram } from '../../support/programs.ts';
import { startPgBouncer } from '../../support/services.ts';

const hasPgBouncer = hasProgram('pgbouncer');
const RELEASED = packageFile('test/released/0.2/blog');

async function open(settings) {
  const app = await openApp(parseConfig(settings), 'server');
  defer(() => app.close());
  return app;
}

/** What the listener's connection finds in the blog's tables. */
async function headOfListener(app) {
  const listener = await app.listen(['test'], { onNotify() {}, onClose() {} });
  defer(() => listener.close());
  return new EventRepository(listener.runner).head();
}

describe('a URL as hosts print it', () => {
  it.each([
    'schema=public&connection_limit=1&pool_timeout=20&socket_timeout=5',
    'sslmode=prefer&channel_binding=prefer&connect_timeout=0&uselibpqcompat=true',
    'target_session_attrs=any&gssencmode=disable&keepalives=1&keepalives_idle=30',
    'pool_max_conns=10&serverVersion=16&charset=utf8&pgbouncer=false',
  ])('works with ?%s, for the listener too', async (query) => {
    const url = `${await createDatabase()}?${query}`;
    const app = await open({ DATABASE_URL: url, DATABASE_LISTEN_URL: url });
    expect(await headOfListener(app)).toEqual(await app.repositories.events.head());
  });

  it("still passes the server's own settings on", async () => {
    const query = 'schema=public&application_name=my%20blog&options=-c%20work_mem%3D5MB';
    const { database } = await open({ DATABASE_URL: `${await createDatabase()}?${query}` });
    expect(
      await database.runner.one(
        sql`select current_setting('application_name') as name, current_setting('work_mem') as memory`,
      ),
    ).toEqual({ name: 'my blog', memory: '5MB' });
  });

  it.runIf(hasPgBouncer).each(['pgbouncer=true', 'supa=base-pooler.x', 'pool_mode=transaction'])(
    'works through PgBouncer with ?%s alone, and keeps the time limit',
    async (query) => {
      const pooler = await startPgBouncer(await createDatabase());
      const { database } = await open({ DATABASE_URL: `${pooler}?${query}` });
      const show = (runner) => runner.one(sql`show statement_timeout`);
      const limit = { statementTimeout: '10s' };
      expect(await show(database.runner)).toEqual(limit);
      expect(await database.transaction('write', show)).toEqual(limit);
    },
  );

  it.runIf(hasPgBouncer)(
    'has a misspelt parameter named, and not blamed on the pooler',
    async () => {
      const DATABASE_URL = `${await startPgBouncer(await createDatabase())}?pgbouncer=true&shema=a`;
      expect(await failureOf(['migrate'], { DATABASE_URL })).toMatch(/startup parameter: shema/);
    },
  );
});

const dropping = async (url) => (await startProxy(url, { dropsSettings: true })).url;
const IGNORING = {
  pool_mode: 'session',
  default_pool_size: 20,
  ignore_startup_parameters:
    'search_path,statement_timeout,idle_in_transaction_session_timeout,random_page_cost,jit,plan_cache_mode',
};
const ROUTES = [
  ['directly', async (url) => `${url}?`],
  ['through a proxy that drops settings', async (url) => `${await dropping(url)}?`],
  ...(hasPgBouncer
    ? [
        ['through a session pooler', async (url) => `${await startPgBouncer(url, IGNORING)}?`],
        [
          'through a transaction pooler that drops settings',
          async (url) => `${await dropping(await startPgBouncer(url))}?pgbouncer=true&`,
        ],
      ]
    : []),
];

describe.each(ROUTES)('a database with day-first dates, reached %s,', (_how, route) => {
  const SCHEMA = `My "blog's" \\ home`;

  async function createHosted(schema = 'public') {
    const direct = await createDatabase({ migrated: false });
    const sql = connectTo(direct);
    await sql`alter database ${sql(new URL(direct).pathname.slice(1))} set datestyle = 'SQL, DMY'`;
    await sql`create schema if not exists ${sql(schema)}`;
    const query = schema === 'public' ? '' : `schema=${encodeURIComponent(schema)}`;
    const env = {
      DATABASE_URL: `${await route(direct)}${query}`,
      DATABASE_LISTEN_URL: await dropping(direct),
    };
    return { sql, env };
  }

  it('stores and returns the right dates, and backs them up for any other database', async () => {
    const { sql, env } = await createHosted();
    const token = await addAdmin(env);
    const server = await spawnServer(env);
    const publishedAt = '2021-02-03T04:05:06.789Z';
    const admin = clientOf(server.url, token);
    const { id } = await admin.createPost({ publish: false });
    await admin.must('publishPost', { id, at: publishedAt });
    const datesAt = ({ url }) => clientOf(url).query('{ posts { nodes { publishedAt } } }');
    const expected = { posts: { nodes: [{ publishedAt }] } };

    expect(await datesAt(server)).toEqual(expected);
    expect(
      await sql`select extract(epoch from published_at)::float8 as seconds from posts`,
    ).toEqual([{ seconds: Date.parse(publishedAt) / 1000 }]);

    const backup = join(tempFolder(), 'blog.backup');
    const plain = { DATABASE_URL: await createDatabase() };
    await succeed(['backup', backup], env);
    await succeed(['restore', backup], plain);
    expect(await datesAt(await spawnServer(plain))).toEqual(expected);
    expect(server.output.stderr).toBe('');
  });

  it('keeps the blog in the schema that the URL names, with the dates that were restored', async () => {
    const { sql, env } = await createHosted(SCHEMA);
    const plain = { DATABASE_URL: await createDatabase() };
    const exported = async (from) => JSON.parse(await succeed(['export'], from)).posts;
    for (const into of [env, plain]) await succeed(['restore', `${RELEASED}.backup`], into);
    expect(await exported(env)).toEqual(await exported(plain));

    const app = await open(env);
    expect(await headOfListener(app)).toEqual(await app.repositories.events.head());
    expect(await sql`select distinct schemaname from pg_tables where tablename = 'posts'`).toEqual([
      { schemaname: SCHEMA },
    ]);
  });

  it('imports into that schema, and vacuums it', async () => {
    const { sql, env } = await createHosted(SCHEMA);
    await succeed(['import', `${RELEASED}.json`], env);
    await expect
      .poll(() => sql`select vacuum_count::int from pg_stat_user_tables where relname = 'posts'`)
      .toEqual([{ vacuum_count: 1 }]);
  });
});

it.runIf(hasPgBouncer)("leaves no setting behind for a pooler's other clients", async () => {
  const direct = await createDatabase({ migrated: false });
  await connectTo(direct)`create schema blog`;
  const pooler = await startPgBouncer(direct, { default_pool_size: 1 });
  const app = await open({ DATABASE_URL: `${pooler}?pgbouncer=true&schema=blog` });
  await headOfListener(app);

  expect(await connectTo(pooler).unsafe('select current_schema()')).toEqual([
    { current_schema: 'public' },
  ]);
});

describe('a database that sleeps', () => {
  async function startSleeper(query = 'connect_timeout=30') {
    const proxy = await startProxy(await createDatabase());
    return { proxy, DATABASE_URL: `${proxy.url}?${query}` };
  }

  it.each([
    ['connect_timeout, if it is silent', 'connect_timeout=30', {}, 7_000, 'hung'],
    ['PGCONNECT_TIMEOUT, if it turns clients away', '', { PGCONNECT_TIMEOUT: '30' }, 500, 'down'],
  ])('is waited for at the start with %s', async (_what, query, variables, ms, meanwhile) => {
    const { proxy, DATABASE_URL } = await startSleeper(query);
    proxy.sleep(ms, meanwhile);
    expect(await succeed(['migrate'], { DATABASE_URL, ...variables })).toBe(
      'The database is up to date.',
    );
  });

  it("is waited for later too, beyond a statement's limit, by reads, writes and the listener", async () => {
    const { proxy, DATABASE_URL } = await startSleeper();
    const app = await open({ DATABASE_URL });
    proxy.sleep(11_500);
    const heads = await Promise.all([
      app.repositories.events.head(),
      app.database.transaction('write', (runner) => new EventRepository(runner).head()),
      headOfListener(app),
    ]);
    expect(heads).toMatchObject([{ latest: 0 }, { latest: 0 }, { latest: 0 }]);
  });

  it('does not keep Ctrl-C from working', async () => {
    const { proxy, DATABASE_URL } = await startSleeper('connect_timeout=0');
    proxy.hung();
    const server = spawnCli(['serve', '--port', '0'], { DATABASE_URL });
    await expect.poll(proxy.connections).toBe(1);
    expect(await server.kill('SIGINT')).toMatchObject({ code: 130, stdout: '' });
  });

  it('is not kept awake by idle pools, which close their connections', async () => {
    const { proxy, DATABASE_URL } = await startSleeper('');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    defer(() => vi.useRealTimers());
    const { database } = await open({ DATABASE_URL });
    const ask = (runner) => runner.run(sql`select 1`);
    await ask(database.runner);
    await ask(database.searchRunner);
    await database.transaction('write', ask);
    expect(proxy.connections()).toBeGreaterThanOrEqual(3);

    vi.advanceTimersByTime(61_000);
    vi.useRealTimers();
    await expect.poll(proxy.connections).toBe(0);
  });
});
