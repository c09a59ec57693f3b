import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type App, openApp } from '../app.ts';
import type { Config } from '../config.ts';
import { ExplainedError } from '../domain/errors.ts';
import { Cleanups } from '../platform/system/cleanups.ts';
import { blogLocation } from './blog-location.ts';
import { printNotice } from './terminal.ts';

/** Opens an empty blog with the same settings, in an embedded database that `close` deletes. */
export async function openTemporaryApp(config: Config, stop: AbortSignal): Promise<App> {
  const cleanups = new Cleanups();
  try {
    return await cleanups.guard(async () => {
      const DATA_DIR = await mkdtemp(join(tmpdir(), 'inkgraph-dry-run-'));
      cleanups.add(() => rm(DATA_DIR, { recursive: true, force: true }));
      const temporary = { ...config, DATA_DIR, DATABASE_URL: undefined };
      const app = await openApp(temporary, 'command', { stop });
      cleanups.add(() => app.close());
      printNotice(`There is no blog in ${blogLocation(config)}, so this uses a temporary one.`);
      return { ...app, close: () => cleanups.run() };
    });
  } catch (error) {
    stop.throwIfAborted();
    if (!(error instanceof Error)) throw error;
    throw new ExplainedError(
      `There is no blog in ${blogLocation(config)} and a temporary one cannot be made, so run "inkgraph migrate" first. The cause: ${error.message}`,
      { cause: error },
    );
  }
}
