import type { Config } from './config.ts';
import { Renderer } from './content/renderer.ts';
import { type Clock, SYSTEM_CLOCK } from './domain/clock.ts';
import type { Services } from './modules/context.ts';
import { Database } from './platform/db/database.ts';
import { listenAt } from './platform/db/listener.ts';
import { migrate } from './platform/db/migrate.ts';
import { openDatabase } from './platform/db/open-database.ts';
import { Transactions } from './platform/events/transactions.ts';
import { Cleanups } from './platform/system/cleanups.ts';
import { createRepositories } from './repositories.ts';
import { createServices } from './services.ts';

/** The database and the services, without a server. A command needs nothing more. */
export type App = Readonly<Awaited<ReturnType<typeof createApp>>>;

type Use = 'server' | 'command';
type AppOptions = { readonly stop?: AbortSignal; readonly clock?: Clock };

/** Starts or joins the database, migrates it, and wires the services by hand. */
export async function openApp(config: Config, use: Use, options: AppOptions = {}): Promise<App> {
  const cleanups = new Cleanups();
  return cleanups.guard(() => createApp(config, use, options, cleanups));
}

async function createApp(config: Config, use: Use, options: AppOptions, cleanups: Cleanups) {
  const { stop, clock = SYSTEM_CLOCK } = options;
  const opened = await openDatabase(config, stop);
  cleanups.add(() => opened.close());
  const { url, target, listenTarget, embedded } = opened;
  // Migrations use separate connections, because they may exceed the time limit on statements.
  const migrationsApplied = await opened.use((untimed) => untimed.transaction('write', migrate));

  const database = new Database({ target, timeLimited: use === 'server' });
  cleanups.add(() => database.close());
  const { INLINE_MATH: inlineMath, EMBED_HOSTS: embedHosts } = config;
  const renderer = new Renderer({ inlineMath, embedHosts });
  cleanups.add(() => renderer.close());

  const transactions = new Transactions(database);
  const repositories = createRepositories(database);
  const services = createServices({ config, transactions, repositories, renderer, clock });
  return {
    config,
    clock,
    databaseUrl: url,
    target,
    embedded,
    migrationsApplied,
    database,
    listen: listenAt(listenTarget),
    transactions,
    repositories,
    renderer,
    services: services satisfies Services,
    close: () => cleanups.run(),
  };
}
