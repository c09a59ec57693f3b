import type { Command } from 'commander';
import { type App, openApp } from '../app.ts';
import { type Config, loadConfig, type Settings } from '../config.ts';
import type { Database } from '../db/database.ts';
import { hasEmbeddedDatabase } from '../db/embedded/embedded-database.ts';
import { openDatabase } from '../db/open-database.ts';
import { ExplainedError } from '../domain/errors.ts';
import { interruptible } from './interruptible.ts';

export function configOf(command: Command, flags: Settings = {}): Config {
  return loadConfig({
    ...flags,
    DATA_DIR: command.optsWithGlobals<{ dataDir?: string }>().dataDir,
  });
}

/** Opening a mistyped folder would make a database there, and save that over the last good copy. */
export async function requireDatabase(config: Config, purpose: string): Promise<void> {
  if (config.DATABASE_URL || (await hasEmbeddedDatabase(config.DATA_DIR))) return;
  throw new ExplainedError(
    `There is no database in ${config.DATA_DIR} to ${purpose}: name its folder with --data-dir, or set DATABASE_URL.`,
  );
}

/**
 * Opens the blog for one command, and closes it afterwards. Ctrl-C closes it too, which rolls back
 * an open transaction and stops an embedded database that nothing else uses.
 */
export function withApp<T>(command: Command, work: (app: App) => Promise<T>): Promise<T> {
  return interruptible((stop) => openApp(configOf(command), 'command', { stop }), work);
}

/** Like `withApp`, for a command that must find the database as it is, and not migrated. */
export function withDatabase<T>(
  config: Config,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  return interruptible(
    (stop) => openDatabase(config, stop),
    (opened) => opened.use(work),
  );
}
