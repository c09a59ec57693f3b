import type { Command } from 'commander';
import { type App, openApp } from '../app.ts';
import { type Config, loadConfig, type Settings } from '../config.ts';
import type { Database } from '../platform/db/database.ts';
import { hasEmbeddedDatabase } from '../platform/db/embedded/embedded-database.ts';
import { countApplied } from '../platform/db/migrate.ts';
import { openDatabase } from '../platform/db/open-database.ts';
import { isNewBlog, newBlogNotice, noBlogError } from './blog-location.ts';
import { interruptible } from './interruptible.ts';
import { openTemporaryApp } from './open-temporary-app.ts';
import { printNotice } from './terminal.ts';

type Work<T> = (app: App) => Promise<T>;

export function configOf(command: Command, flags: Settings = {}): Config {
  return loadConfig({
    ...flags,
    DATA_DIR: command.optsWithGlobals<{ dataDir?: string }>().dataDir,
  });
}

/** Throws if the data folder holds no database, because opening the folder would create one. */
export async function requireDatabase(config: Config): Promise<void> {
  if (!(await hasDatabase(config))) throw noBlogError(config);
}

/** Whether the database has Inkgraph's tables, with or without rows. */
export async function holdsBlog(database: Database): Promise<boolean> {
  return (await countApplied(database.runner)) > 0;
}

/** Runs a command that needs a blog. If there is none, it fails and creates nothing. */
export function withExistingBlog<T>(config: Config, work: Work<T>): Promise<T> {
  return withApp(config, () => Promise.reject(noBlogError(config)), work);
}

/**
 * Runs a command that creates the blog if there is none, and prints a notice if it did.
 * `checkInput` runs before the blog is created, so that bad input leaves no empty blog behind.
 */
export function withNewOrExistingBlog<T>(
  config: Config,
  work: Work<T>,
  checkInput?: (stop: AbortSignal) => Promise<unknown>,
): Promise<T> {
  const makeBlog = async (stop: AbortSignal) => {
    await checkInput?.(stop);
    stop.throwIfAborted();
    const app = await openApp(config, 'command', { stop });
    if (isNewBlog(app)) printNotice(newBlogNotice(config));
    return app;
  };
  return withApp(config, makeBlog, work);
}

/** Runs a dry run. If there is no blog, it uses an empty one that is deleted afterwards. */
export function withExistingOrTemporaryBlog<T>(config: Config, work: Work<T>): Promise<T> {
  return withApp(config, (stop) => openTemporaryApp(config, stop), work);
}

/** Runs a command on the database as it is, without migrating it. */
export function withDatabase<T>(
  config: Config,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  return interruptible(
    (stop) => openDatabase(config, stop),
    (opened) => opened.use(work),
  );
}

/**
 * Opens the blog for one command, and closes it afterwards. Ctrl-C closes it too, which rolls back
 * an open transaction and stops an embedded database that nothing else uses.
 */
function withApp<T>(
  config: Config,
  ifMissing: (stop: AbortSignal) => Promise<App>,
  work: Work<T>,
): Promise<T> {
  return interruptible(
    async (stop) => (await openExistingApp(config, stop)) ?? ifMissing(stop),
    work,
  );
}

async function openExistingApp(config: Config, stop: AbortSignal): Promise<App | null> {
  if (!(await hasDatabase(config))) return null;
  // The database stays open until the app has attached, so that an embedded one starts only once.
  const opened = await openDatabase(config, stop);
  try {
    return (await opened.use(holdsBlog)) ? await openApp(config, 'command', { stop }) : null;
  } finally {
    await opened.close();
  }
}

async function hasDatabase({ DATABASE_URL, DATA_DIR }: Config): Promise<boolean> {
  return Boolean(DATABASE_URL) || hasEmbeddedDatabase(DATA_DIR);
}
