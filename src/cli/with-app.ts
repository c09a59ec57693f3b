import type { Command } from 'commander';
import { type App, openApp } from '../app.ts';
import { type Config, loadConfig, type Settings } from '../config.ts';

export function configOf(command: Command, flags: Settings = {}): Config {
  return loadConfig({
    ...flags,
    DATA_DIR: command.optsWithGlobals<{ dataDir?: string }>().dataDir,
  });
}

/**
 * Opens the blog for one command, and closes it afterwards. Ctrl-C closes it too, which rolls back
 * an open transaction and stops an embedded database that nothing else uses.
 */
export async function withApp<T>(command: Command, work: (app: App) => Promise<T>): Promise<T> {
  const app = await openApp(configOf(command), 'command');
  const interrupt = () => void app.close().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work(app);
  } finally {
    await app.close();
  }
}
