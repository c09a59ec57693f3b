import { ExplainedError } from '../../../domain/errors.ts';
import { Attachment } from './attachment.ts';
import { hasCluster } from './cluster.ts';
import { locateDataFolder, openDataFolder } from './data-folder.ts';
import { checkNamedFolder, type Search } from './installation.ts';
import { runSupervisor, type SupervisionReport } from './supervisor.ts';

export interface EmbeddedDatabase {
  /**
   * `postgres://user:password@127.0.0.1:port/inkgraph`. Stays the same for as long as any process
   * is attached, also across a restart after a crash. The user may create databases.
   */
  readonly url: string;
  /**
   * Which PostgreSQL runs, whichever process started it: `PostgreSQL 18.6 (/usr/lib/postgresql/18/bin)`
   * or `PostgreSQL 18.7 (npm copy)`.
   */
  readonly description: string;
  /**
   * For the server: watches PostgreSQL, without keeping the process alive, and starts it again if
   * it has died, until `close()`. Safe when several attached processes watch.
   */
  supervise(report: SupervisionReport): void;
  /** Detaches, and stops PostgreSQL if no other live process is attached. */
  close(): Promise<void>;
}

/**
 * Attaches to the PostgreSQL in `dataDir`, creating, starting or recovering it as needed. With no
 * `search`, it is the npm copy that starts.
 */
export async function openEmbeddedDatabase(
  dataDir: string,
  search: Search = {},
): Promise<EmbeddedDatabase> {
  // Also when PostgreSQL runs already: this process may have to start it again.
  await checkNamedFolder(search);
  const explain = (error: unknown): never => {
    throw explainSystemError(error, dataDir);
  };
  const attachment = await openDataFolder(dataDir)
    .then((folder) => Attachment.open(folder, search))
    .catch(explain);
  const closing = new AbortController();
  let supervisor: Promise<void> | undefined;
  let closed: Promise<void> | undefined;

  async function close(): Promise<void> {
    closing.abort();
    // A restart that is under way must end first, or it would leave PostgreSQL running.
    await supervisor;
    await attachment.close().catch(explain);
  }

  return {
    url: attachment.url,
    get description() {
      return attachment.description;
    },
    supervise(report) {
      const revive = () => attachment.revive().catch(explain);
      supervisor ??= runSupervisor(revive, report, closing.signal);
    },
    close: () => (closed ??= close()),
  };
}

/** Whether `dataDir` holds a database. Unlike opening it, this makes nothing. */
export async function hasEmbeddedDatabase(dataDir: string): Promise<boolean> {
  return hasCluster(locateDataFolder(dataDir)).catch((error: unknown) => {
    throw explainSystemError(error, dataDir);
  });
}

function explainSystemError(error: unknown, dataDir: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const advice = String(error.syscall).startsWith('spawn')
    ? 'its programs do not run on this system, so set DATABASE_URL to your own PostgreSQL'
    : 'DATA_DIR must be a folder that this user can write to, and whose contents this user owns';
  return new ExplainedError(
    `The embedded database in ${dataDir} cannot be used (${error.message}): ${advice}.`,
    { cause: error },
  );
}
