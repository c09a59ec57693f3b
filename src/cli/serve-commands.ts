import type { Command } from 'commander';
import { type App, openApp } from '../app.ts';
import { backupSettingsOf } from '../config.ts';
import { counted } from '../content/counted.ts';
import { ExplainedError } from '../domain/errors.ts';
import type { Server } from '../server.ts';
import { isNewBlog, newBlogNotice } from './blog-location.ts';
import { untilAborted, watchForStop } from './interruptible.ts';
import { printable } from './terminal.ts';
import { tuneHeap } from './tune-heap.ts';
import { configOf, withNewOrExistingBlog } from './with-app.ts';

interface ServeOptions {
  port?: string;
  host?: string;
  sample?: boolean;
}

/** What is printed after the server's address. */
interface Welcome {
  readonly lines: readonly string[];
  readonly hasCredentials?: boolean;
}

export function addServeCommands(program: Command): void {
  program
    .command('serve')
    .description('migrate the database and serve the blog')
    .option('--port <number>', 'the port to listen on (default: PORT, 4000)')
    .option('--host <address>', 'the address to listen on (default: HOST, 127.0.0.1)')
    .option('--sample', 'fill an empty embedded database with a small blog')
    .action(runServer);

  program
    .command('migrate')
    .description('apply migrations, and nothing else')
    .action(async (_options: unknown, command: Command) => {
      const count = await withNewOrExistingBlog(configOf(command), (app) =>
        Promise.resolve(app.migrationsApplied),
      );
      const applied = `Applied ${counted(count, 'migration')}.`;
      console.log(count === 0 ? 'The database is up to date.' : applied);
    });
}

async function runServer({ port, host, sample }: ServeOptions, command: Command): Promise<void> {
  const config = configOf(command, { PORT: port, HOST: host });
  if (sample && config.DATABASE_URL) {
    throw new ExplainedError('--sample fills only the embedded database, so unset DATABASE_URL.');
  }
  // Watch from the start, so that a signal during start-up still stops the embedded database.
  const stop = watchForStop();
  const [app, { serve }] = await Promise.all([
    openApp(config, 'server', { stop }),
    import('../server.ts'),
  ]);
  // The sample is added before the port opens, so that the first request finds it.
  const welcome = await (sample ? addSample(app) : adviseIfEmpty(app)).catch(
    async (error: unknown) => {
      await app.close();
      throw error;
    },
  );
  const notices = isNewBlog(app) ? [newBlogNotice(config)] : [];
  let server: Server;
  try {
    server = await serve(app, { ownsProcess: true });
  } catch (error) {
    // The sample is stored by now, and no later start can show its password and token.
    if (welcome.hasCredentials) printLines([...notices, ...welcome.lines]);
    else if (error instanceof ExplainedError) {
      throw new ExplainedError([error.message, ...notices].join(' '), { cause: error });
    }
    throw error;
  }
  try {
    const database = app.embedded ? [`Its embedded database is ${app.embedded.description}.`] : [];
    const admin = config.ADMIN
      ? [`Write and moderate at ${app.services.mediaLinks.baseUrl}/admin`]
      : [];
    const start = [`Inkgraph is serving at ${server.url}`, ...database, ...notices, ...admin];
    const folder = backupSettingsOf(config)?.folder;
    if (folder) start.push(`Daily backups go to ${folder}.`);
    printLines([...start, ...(await offerSetup(app)), ...welcome.lines]);
    tuneHeap();
    await untilAborted(stop);
  } finally {
    await server.stop();
  }
}

/** Prints in one write, since a script may treat the first output as the sign of readiness. */
function printLines(lines: readonly string[]): void {
  console.log(printable(lines.join('\n')));
}

async function offerSetup({ services }: App): Promise<string[]> {
  const path = await services.setup.createLink();
  if (path === null) return [];
  const advice = 'The blog has no admin. To become its first, open this link within a day:';
  return ['', advice, `  ${services.mediaLinks.baseUrl}${path}`];
}

async function addSample(app: App): Promise<Welcome> {
  const { addSampleBlog } = await import('./sample-blog.ts');
  const admin = await addSampleBlog(app);
  if (!admin) {
    const lines = [
      'The blog is not empty, so the sample was not added.',
      'To replace a lost password: npx inkgraph author link --help',
    ];
    return { lines };
  }
  const lines = [
    '',
    "The sample blog's admin, shown only this once:",
    `  E-mail:   ${admin.email}`,
    `  Password: ${admin.password}`,
    `  Token:    ${admin.token}`,
  ];
  return { lines, hasCredentials: true };
}

async function adviseIfEmpty({ repositories, embedded }: App): Promise<Welcome> {
  if (!(await repositories.posts.isEmpty())) return { lines: [] };
  const lines = [
    '',
    'The blog is empty. To get content in:',
    '  npx inkgraph import --help        from WordPress, Ghost, a static site and others',
    '  npx inkgraph author add --help    an account to write with',
    ...(embedded ? ['  or start again with --sample      a small blog to explore'] : []),
  ];
  return { lines };
}
