import { delimiter } from 'node:path';
import { readDatabaseUrl, type UrlSettings } from './database-url.ts';
import { Database } from './database.ts';
import { type EmbeddedDatabase, openEmbeddedDatabase } from './embedded/embedded-database.ts';
import { DEBIAN_BIN } from './embedded/installation.ts';
import { explainFailure } from './explain-failure.ts';
import { probeDatabase } from './probe-database.ts';
import { embeddedTarget, type Target } from './target.ts';

interface DatabaseSettings extends UrlSettings {
  readonly DATA_DIR: string;
  readonly POSTGRES_BIN?: string;
  readonly PATH: string;
  readonly DATABASE_URL?: string;
  readonly DATABASE_LISTEN_URL?: string;
}

interface Found {
  readonly url: string;
  readonly target: Target;
  /** Where to listen for notifications. */
  readonly listenTarget: Target;
  /** Null with `DATABASE_URL`. */
  readonly embedded: EmbeddedDatabase | null;
}

/** The database as it was found: not migrated, and with no limit on a statement's time. */
export interface OpenDatabase extends Found {
  /** Runs `work`, and blames `DATABASE_URL` in one sentence if the database fails it. */
  use<T>(work: (database: Database) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/**
 * Starts or joins the embedded database, unless `DATABASE_URL` names another. `stop` cuts short the
 * wait for that one to wake, and the work of `use`, which may be waiting for another process to end a
 * migration or a restore.
 */
export async function openDatabase(
  settings: DatabaseSettings,
  stop?: AbortSignal,
): Promise<OpenDatabase> {
  const found = settings.DATABASE_URL
    ? await reachExternal(settings.DATABASE_URL, settings, stop)
    : await startEmbedded(settings);
  const { target, embedded } = found;
  let database: Database | undefined;
  stop?.addEventListener('abort', () => void database?.close());

  async function use<T>(work: (database: Database) => Promise<T>): Promise<T> {
    try {
      stop?.throwIfAborted();
      database = new Database({ target, timeLimited: false });
      return await work(database);
    } catch (error) {
      stop?.throwIfAborted();
      throw embedded ? error : explainFailure(error, target);
    } finally {
      await database?.close();
    }
  }

  return { ...found, use, close: async () => embedded?.close() };
}

async function startEmbedded(settings: DatabaseSettings): Promise<Found> {
  const embedded = await openEmbeddedDatabase(settings.DATA_DIR, {
    named: settings.POSTGRES_BIN,
    searched: [...settings.PATH.split(delimiter), DEBIAN_BIN],
  });
  const target = { ...embeddedTarget(embedded.url), prepare: settings.DATABASE_PREPARE };
  return { url: embedded.url, target, listenTarget: target, embedded };
}

async function reachExternal(
  url: string,
  settings: DatabaseSettings,
  stop?: AbortSignal,
): Promise<Found> {
  const given = readDatabaseUrl('DATABASE_URL', url, settings);
  const { DATABASE_LISTEN_URL: listenUrl } = settings;
  const direct = listenUrl && readDatabaseUrl('DATABASE_LISTEN_URL', listenUrl, settings);
  const target = await probeDatabase(given, stop).catch((error: unknown) => {
    stop?.throwIfAborted();
    throw explainFailure(error, given);
  });
  if (!direct) return { url, target, listenTarget: target, embedded: null };

  // Both lead to one blog, so what `DATABASE_URL` says of that blog holds for both.
  const wakeSeconds = direct.wakeSeconds || target.wakeSeconds;
  const listenTarget = { ...direct, schema: target.schema ?? direct.schema, wakeSeconds };
  return { url, target, listenTarget, embedded: null };
}
