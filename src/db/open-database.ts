import { ExplainedError } from '../domain/errors.ts';
import { Database } from './database.ts';
import { type EmbeddedDatabase, openEmbeddedDatabase } from './embedded/embedded-database.ts';
import { explainFailure } from './explain-failure.ts';

interface DatabaseSettings {
  readonly DATA_DIR: string;
  readonly DATABASE_URL?: string;
  readonly DATABASE_PREPARE: boolean;
}

/** The database as it was found: not migrated, and with no limit on a statement's time. */
export interface OpenDatabase {
  readonly url: string;
  /** Null with `DATABASE_URL`. */
  readonly embedded: EmbeddedDatabase | null;
  /** Runs `work`, and blames `DATABASE_URL` in one sentence if the database fails it. */
  use<T>(work: (database: Database) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/**
 * Starts or joins the embedded database, unless `DATABASE_URL` names another. `stop` cuts short the
 * work of `use`, which may be waiting for another process to end a migration or a restore.
 */
export async function openDatabase(
  settings: DatabaseSettings,
  stop?: AbortSignal,
): Promise<OpenDatabase> {
  const embedded = settings.DATABASE_URL ? null : await openEmbeddedDatabase(settings.DATA_DIR);
  const url = embedded?.url ?? settings.DATABASE_URL ?? '';
  let database: Database | undefined;
  stop?.addEventListener('abort', () => void database?.close());

  async function use<T>(work: (database: Database) => Promise<T>): Promise<T> {
    try {
      stop?.throwIfAborted();
      database = createDatabase(url, settings.DATABASE_PREPARE);
      return await work(database);
    } catch (error) {
      stop?.throwIfAborted();
      throw embedded ? error : explainFailure(error);
    } finally {
      await database?.close();
    }
  }

  return { url, embedded, use, close: async () => embedded?.close() };
}

/** The driver reads the URL's options, and the certificates that they name, before it connects. */
function createDatabase(url: string, prepare: boolean): Database {
  try {
    return new Database({ url, prepare, timeLimited: false });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new ExplainedError(`DATABASE_URL has an option that cannot be used: ${error.message}.`);
  }
}
