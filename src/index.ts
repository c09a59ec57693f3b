import { openApp } from './app.ts';
import { parseConfig, type Settings } from './config.ts';
import { serve, type Server } from './server.ts';

export type { Server, Settings };

/**
 * Migrates and serves, as `inkgraph serve` does. Settings have the names of their environment
 * variables, but neither the environment nor `.env` is read.
 *
 * ```ts
 * const server = await startServer({ PORT: 0, DATA_DIR: './data' });
 * console.log(server.url);
 * await server.stop();
 * ```
 */
export async function startServer(settings: Settings = {}): Promise<Server> {
  return serve(await openApp(parseConfig(settings), 'server'));
}
