import { once } from 'node:events';
import { vi } from 'vitest';
import { WebSocket } from 'ws';
import { defer } from './cleanup.ts';

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 10 });
}

/** Opens a WebSocket and sends nothing. Rejects with the status if the server refuses it. */
export async function connectSocket(url, options = {}) {
  const socket = new WebSocket(url.replace(/^http/, 'ws'), 'graphql-transport-ws', options);
  defer(() => socket.terminate());
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(data)));
  const closed = new Promise((resolve) => socket.once('close', resolve));
  await once(socket, 'open');
  socket.on('error', () => {});
  return { socket, messages, closed, send: (message) => socket.send(JSON.stringify(message)) };
}

/** A minimal graphql-ws client, which shows a test every message and the close code. */
export async function openSocket(url, token = undefined, options = {}) {
  const client = await connectSocket(url, options);
  const { socket, messages, send } = client;
  let lastId = 0;
  const waitFor = (condition) => until(() => condition() || socket.readyState === socket.CLOSED);
  const payloadsOf = (id, type) =>
    messages.filter((each) => each.id === id && each.type === type).map((each) => each.payload);

  /** Returns once the server has handled every earlier message. */
  async function sync() {
    const id = ++lastId;
    send({ type: 'ping', payload: { id } });
    await waitFor(() => messages.some((each) => each.type === 'pong' && each.payload.id === id));
  }

  /** Starts any operation. `take(n)` waits for its first n results. */
  async function subscribe(query, variables = undefined) {
    const id = String(++lastId);
    send({ type: 'subscribe', id, payload: { query, variables } });
    await sync();
    const results = () => payloadsOf(id, 'next');
    return {
      results,
      errors: () => payloadsOf(id, 'error').flat(),
      take: (count) => until(() => results().length >= count && results()),
      end: () => send({ type: 'complete', id }),
    };
  }

  /** The whole result of a query or mutation, as it would come over HTTP. */
  async function execute(query, variables = undefined) {
    const { results, errors } = await subscribe(query, variables);
    await waitFor(() => results().length + errors().length > 0);
    return results()[0] ?? { errors: errors() };
  }

  send({ type: 'connection_init', payload: token && { authorization: `Bearer ${token}` } });
  await waitFor(() => messages.length > 0);
  return { ...client, sync, subscribe, execute };
}

/** Starts one subscription on a new socket. */
export async function subscribeAt(url, query, token = undefined) {
  return (await openSocket(url, token)).subscribe(query);
}
