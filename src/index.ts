import { openApp } from './app.ts';
import { describeUnknownSettings, parseConfig, type Settings } from './config.ts';
import { serve, type Server } from './server.ts';

export type { Server, Settings };

/**
 * Migrates and serves, as `inkgraph serve` does. Settings have the names of their environment
 * variables. `.env` is not read, and of the environment only `PATH` and the `PG…` and `AWS_…`
 * variables are. A name that is not a setting gets a process warning.
 *
 * ```ts
 * const server = await startServer({ PORT: 0, DATA_DIR: './data' });
 * console.log(server.url);
 * await server.stop();
 * ```
 */
export async function startServer(settings: Settings = {}): Promise<Server> {
  for (const sentence of describeUnknownSettings(settings)) {
    process.emitWarning(sentence, { code: 'INKGRAPH_UNKNOWN_SETTING' });
  }
  return serve(await openApp(parseConfig(settings), 'server'));
}
