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

interface DatabaseLocation {
  readonly url: string;
  readonly target: Target;
  /** Where to listen for notifications. */
  readonly listenTarget: Target;
  /** Null with `DATABASE_URL`. */
  readonly embedded: EmbeddedDatabase | null;
}

/** A database that has not been migrated, and whose statements have no time limit. */
interface OpenDatabase extends DatabaseLocation {
  /** Runs `work`. A failure of an external database is explained as a problem of `DATABASE_URL`. */
  use<T>(work: (database: Database) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/**
 * Starts or attaches to the embedded database, unless `DATABASE_URL` names an external one. `stop`
 * aborts the wait for an external database to wake. It also aborts the work of `use`, which may be
 * waiting for another process to finish a migration or a restore.
 */
export async function openDatabase(
  settings: DatabaseSettings,
  stop?: AbortSignal,
): Promise<OpenDatabase> {
  const location = settings.DATABASE_URL
    ? await probeExternal(settings.DATABASE_URL, settings, stop)
    : await startEmbedded(settings);
  const { target, embedded } = location;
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

  return { ...location, use, close: async () => embedded?.close() };
}

async function startEmbedded(settings: DatabaseSettings): Promise<DatabaseLocation> {
  const embedded = await openEmbeddedDatabase(settings.DATA_DIR, {
    named: settings.POSTGRES_BIN,
    searched: [...settings.PATH.split(delimiter), DEBIAN_BIN],
  });
  const target = { ...embeddedTarget(embedded.url), prepare: settings.DATABASE_PREPARE };
  return { url: embedded.url, target, listenTarget: target, embedded };
}

async function probeExternal(
  url: string,
  settings: DatabaseSettings,
  stop?: AbortSignal,
): Promise<DatabaseLocation> {
  const given = readDatabaseUrl('DATABASE_URL', url, settings);
  const { DATABASE_LISTEN_URL: listenUrl } = settings;
  const direct = listenUrl && readDatabaseUrl('DATABASE_LISTEN_URL', listenUrl, settings);
  const target = await probeDatabase(given, stop).catch((error: unknown) => {
    stop?.throwIfAborted();
    throw explainFailure(error, given);
  });
  if (!direct) return { url, target, listenTarget: target, embedded: null };

  // Both URLs lead to the same blog, so the schema and wake time of `DATABASE_URL` apply to both.
  const wakeSeconds = direct.wakeSeconds || target.wakeSeconds;
  const listenTarget = { ...direct, schema: target.schema ?? direct.schema, wakeSeconds };
  return { url, target, listenTarget, embedded: null };
}
