import { sql } from 'drizzle-orm';
import { connect } from './connect.ts';
import { setForEachStatement } from './connection-settings.ts';
import { translateError } from './database-errors.ts';
import { SqlRunner } from './sql-runner.ts';
import type { Target } from './target.ts';
import { withTlsFallback } from './tls-fallback.ts';

/** One connection that hears notifications. Once lost it stays lost, so no gap goes unnoticed. */
export interface Listener {
  /** For asking the server whether it is still there. A statement gets only a few seconds. */
  readonly runner: SqlRunner;
  close(): Promise<void>;
}

export interface ListenerHandlers {
  readonly onNotify: (channel: string, payload: string) => void;
  /** The connection has closed, from either side. */
  readonly onClose: () => void;
}

export type Listen = (channels: readonly string[], handlers: ListenerHandlers) => Promise<Listener>;

/** A server that is stopping waits for an attempt to connect, and a failed one is soon repeated. */
const MAX_WAKE_SECONDS = 30;

export function listenAt(target: Target): Listen {
  const wakeSeconds = Math.min(target.wakeSeconds, MAX_WAKE_SECONDS);
  return (channels, handlers) =>
    withTlsFallback({ ...target, wakeSeconds }, (each) => listen(each, channels, handlers));
}

async function listen(
  target: Target,
  channels: readonly string[],
  { onNotify, onClose }: ListenerHandlers,
): Promise<Listener> {
  const driver = connect(target, {
    max: 1,
    idle_timeout: null,
    max_lifetime: null,
    prepare: false,
    query_timeout: 3,
    cancel_timeout: 1,
    // This is how the driver's own `listen` works, which would reconnect behind our back.
    onnotify: onNotify,
    onclose: onClose,
  });
  // Nothing has shown that this connection keeps its settings: it may lead to a pooler.
  const runner = new SqlRunner(setForEachStatement(driver, target));
  const close = () => driver.end({ timeout: 0 });
  try {
    // Connects first, since a statement's few seconds would include the time for that.
    (await driver.reserve()).release();
    for (const channel of channels) await runner.run(sql`listen ${sql.identifier(channel)}`);
  } catch (error) {
    await close();
    throw translateError(error);
  }
  return { runner, close };
}
