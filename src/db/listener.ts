import type postgres from 'postgres';
import { translateError } from './database-errors.ts';
import { connect } from './database.ts';

/** One connection that hears notifications. Once lost it stays lost, so no gap goes unnoticed. */
export interface Listener {
  /** Resolves if the connection is closed from the other side. */
  readonly lost: Promise<void>;
  /** Throws if the server has gone silent. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export type Listen = (
  channels: readonly string[],
  onNotify: (channel: string, payload: string) => void,
) => Promise<Listener>;

export function listenAt(url: string): Listen {
  return async (channels, onNotify) => {
    let onLost = () => {};
    const lost = new Promise<void>((resolve) => (onLost = resolve));
    // `onnotify` is how the driver's own `listen` works, which would reconnect behind our back.
    const options: postgres.Options<never> & { onnotify: typeof onNotify } = {
      max: 1,
      max_lifetime: null,
      prepare: false,
      query_timeout: 3,
      cancel_timeout: 1,
      onnotify: onNotify,
      onclose: onLost,
    };
    const driver = connect(url, options);
    const close = () => driver.end({ timeout: 0 });
    const send = async (text: string) => {
      try {
        await driver.unsafe(text);
      } catch (error) {
        await close();
        throw translateError(error);
      }
    };
    await send(channels.map((channel) => `listen ${channel}`).join(';'));
    return { lost, ping: () => send('select'), close };
  };
}
