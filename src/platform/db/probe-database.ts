import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from './connect.ts';
import { schemaSettings } from './connection-settings.ts';
import { databaseErrorOf } from './database-errors.ts';
import { sql } from './drizzle.ts';
import { SqlRunner } from './sql-runner.ts';
import type { Target } from './target.ts';
import { withTlsFallback } from './tls-fallback.ts';

/** The error codes with which a database, or its proxy, rejects a client while it is waking. */
const STILL_WAKING = ['57P03', 'ECONNREFUSED', 'ECONNRESET'];
const RETRY_MS = 200;

/**
 * Makes the first connection, and returns `target` corrected with what that connection showed:
 * whether TLS works, and whether connection settings reach the server.
 */
export async function probeDatabase(target: Target, stop?: AbortSignal): Promise<Target> {
  const deadline = performance.now() + target.wakeSeconds * 1000;
  for (;;) {
    try {
      return await withTlsFallback(target, (each) => probe(each, stop));
    } catch (error) {
      const isWaking = STILL_WAKING.includes(databaseErrorOf(error)?.code ?? '');
      if (!isWaking || performance.now() >= deadline) throw error;
      await sleep(RETRY_MS);
    }
  }
}

async function probe(target: Target, stop?: AbortSignal): Promise<Target> {
  stop?.throwIfAborted();
  const wanted = target.keepsSettings ? schemaSettings(target) : {};
  const pool = connect(target, { max: 1, connection: wanted });
  const close = () => void pool.end({ timeout: 0 });
  stop?.addEventListener('abort', close);
  try {
    const { dateStyle, searchPath } = await new SqlRunner(pool).one(
      sql<{ dateStyle: string; searchPath: string }>`
        select current_setting('DateStyle') as date_style,
          current_setting('search_path') as search_path`,
    );
    const settingsArrived =
      dateStyle.startsWith('ISO') && searchPath === (wanted.search_path ?? searchPath);
    return { ...target, keepsSettings: target.keepsSettings && settingsArrived };
  } finally {
    stop?.removeEventListener('abort', close);
    await pool.end({ timeout: 1 });
  }
}
