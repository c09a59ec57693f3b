import { connect } from './connect.ts';
import { setForEachStatement } from './connection-settings.ts';
import { translateError } from './database-errors.ts';
import { sql } from './drizzle.ts';
import { SqlRunner } from './sql-runner.ts';
import type { Target } from './target.ts';
import { withTlsFallback } from './tls-fallback.ts';

/** A connection that receives notifications. It never reconnects, so no gap goes unnoticed. */
export interface Listener {
  /** Runs the heartbeat statements, each with a time limit of a few seconds. */
  readonly runner: SqlRunner;
  close(): Promise<void>;
}

interface ListenerHandlers {
  readonly onNotify: (channel: string, payload: string) => void;
  /** Called when either side has closed the connection. */
  readonly onClose: () => void;
}

export type Listen = (channels: readonly string[], handlers: ListenerHandlers) => Promise<Listener>;

/** The wait is capped because shutdown waits for a connection attempt, and a failure is retried. */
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
    // The driver's own `listen` uses this option too, but it would reconnect silently.
    onnotify: onNotify,
    onclose: onClose,
  });
  // This connection was not probed, and may go through a pooler that drops its settings.
  const runner = new SqlRunner(setForEachStatement(driver, target));
  const close = () => driver.end({ timeout: 0 });
  try {
    // Connect first, so that connecting does not count against a statement's short time limit.
    (await driver.reserve()).release();
    for (const channel of channels) await runner.run(sql`listen ${sql.identifier(channel)}`);
  } catch (error) {
    await close();
    throw translateError(error);
  }
  return { runner, close };
}
