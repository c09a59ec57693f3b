import { sql } from 'drizzle-orm';
import type postgres from 'postgres';
import { connect } from './database.ts';
import { Session } from './session.ts';

/** One connection that hears notifications. Once lost it stays lost, so no gap goes unnoticed. */
export interface Listener {
  /** For asking the server whether it is still there. A statement gets only a few seconds. */
  readonly session: Session;
  close(): Promise<void>;
}

export interface ListenerHandlers {
  readonly onNotify: (channel: string, payload: string) => void;
  /** The connection has closed, from either side. */
  readonly onClose: () => void;
}

export type Listen = (channels: readonly string[], handlers: ListenerHandlers) => Promise<Listener>;

export function listenAt(url: string): Listen {
  return async (channels, { onNotify, onClose }) => {
    // `onnotify` is how the driver's own `listen` works, which would reconnect behind our back.
    const options: postgres.Options<never> & { onnotify: typeof onNotify } = {
      max: 1,
      max_lifetime: null,
      prepare: false,
      query_timeout: 3,
      cancel_timeout: 1,
      onnotify: onNotify,
      onclose: onClose,
    };
    const driver = connect(url, options);
    const session = new Session(driver);
    const close = () => driver.end({ timeout: 0 });
    try {
      for (const channel of channels) await session.run(sql`listen ${sql.identifier(channel)}`);
    } catch (error) {
      await close();
      throw error;
    }
    return { session, close };
  };
}
