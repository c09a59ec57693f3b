import type { Command } from 'commander';
import { type App, openApp } from '../app.ts';
import { ExplainedError } from '../domain/errors.ts';
import { untilAborted, watchForStop } from './interruptible.ts';
import { configOf, withApp } from './with-app.ts';

interface ServeOptions {
  port?: string;
  host?: string;
  sample?: boolean;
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
      const count = await withApp(command, (app) => Promise.resolve(app.migrationsApplied));
      const applied = `Applied ${count} migration${count === 1 ? '' : 's'}.`;
      console.log(count === 0 ? 'The database is up to date.' : applied);
    });
}

async function runServer({ port, host, sample }: ServeOptions, command: Command): Promise<void> {
  const config = configOf(command, { PORT: port, HOST: host });
  if (sample && config.DATABASE_URL) {
    throw new ExplainedError('--sample fills only the embedded database, so unset DATABASE_URL.');
  }
  // From the start, so that a signal during start-up still stops the embedded database.
  const stop = watchForStop();
  const [app, { serve }] = await Promise.all([
    openApp(config, 'server', { stop }),
    import('../server.ts'),
  ]);
  const server = await serve(app);
  try {
    const welcome = sample ? await addSample(app) : await adviseIfEmpty(app);
    console.log([`Inkgraph is serving at ${server.url}`, ...welcome].join('\n'));
    await untilAborted(stop);
  } finally {
    await server.stop();
  }
}

async function addSample(app: App): Promise<string[]> {
  const { addSampleBlog } = await import('./sample-blog.ts');
  const admin = await addSampleBlog(app);
  if (!admin) {
    return [
      'The blog is not empty, so the sample was not added.',
      'To replace a lost password: npx inkgraph author password --help',
    ];
  }
  return [
    '',
    "The sample blog's admin, shown only this once:",
    `  E-mail:   ${admin.email}`,
    `  Password: ${admin.password}`,
    `  Token:    ${admin.token}`,
  ];
}

async function adviseIfEmpty({ store, embedded }: App): Promise<string[]> {
  if (!(await store.posts.isEmpty())) return [];
  return [
    '',
    'The blog is empty. To get content in:',
    '  npx inkgraph import export.xml    from WordPress, Ghost or a folder of Markdown',
    '  npx inkgraph author add --help    an account, to write through the API',
    ...(embedded ? ['  or start again with --sample      a small blog to explore'] : []),
  ];
}
