import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { handleProtocols } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import type { DomainEvent } from '../../domain/event.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { EventStream } from '../events/event-stream.ts';
import { authorizationOf } from './authorization.ts';
import type { AddressOf } from './client-address.ts';
import { declineUpgrade } from './decline-upgrade.ts';
import { SocketClient, type SocketParts } from './socket-client.ts';

const PING_MS = 15_000;

interface SocketServerParts extends SocketParts {
  readonly stream: EventStream;
  /** The account whose token or role an event may have changed, if any. */
  readonly accountChangedBy: (event: DomainEvent) => number | null;
  readonly addressOf: AddressOf;
  readonly origins: readonly string[];
  /** False when rate limits are off, as behind a proxy that applies its own. */
  readonly limitAddresses: boolean;
}

/** Accepts WebSockets at `/graphql`, within the limits, and keeps their tokens honest. */
export class SocketServer {
  readonly #upgrader = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: LIMITS.requestBytes,
    handleProtocols,
    // One message a turn, so that each is counted before the next and no client hogs the process.
    allowSynchronousEvents: false,
  });
  readonly #clients = new Set<SocketClient>();
  readonly #perAddress = new Map<string, number>();
  readonly #pings: NodeJS.Timeout;
  #isClosing = false;

  constructor(
    http: Server,
    private readonly parts: SocketServerParts,
  ) {
    http.on('upgrade', (request, socket, head) => {
      const isWebSocket = request.headers.upgrade?.toLowerCase() === 'websocket';
      if (isWebSocket) this.#upgrade(request, socket, head);
      else declineUpgrade(http, request, socket, head);
    });
    this.#pings = setInterval(
      () => this.#clients.forEach((client) => client.ping()),
      PING_MS,
    ).unref();
    // In step with the events that subscriptions deliver, so none after a revocation gets through.
    parts.stream.on('event', ({ data }) => {
      const accountId = parts.accountChangedBy(data);
      if (accountId === null) return;
      for (const client of this.#clients) client.recheckIfOf(accountId);
    });
  }

  get count(): number {
    return this.#clients.size;
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    clearInterval(this.#pings);
    await Promise.all([...this.#clients].map((client) => client.goAway()));
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const address = this.parts.addressOf(request);
    const refusal = this.#refusalOf(request, address);
    if (refusal) {
      socket.on('error', () => {});
      const response = `HTTP/1.1 ${refusal.status}\r\nConnection: close\r\n\r\n${refusal.reason}`;
      socket.end(response, () => socket.destroy());
      return;
    }
    this.parts.stream.wake();
    this.#upgrader.handleUpgrade(request, socket, head, (webSocket) => {
      const client = new SocketClient(
        webSocket,
        { address, authorization: authorizationOf(request) },
        this.parts,
      );
      this.#clients.add(client);
      this.#tally(address, 1);
      webSocket.once('close', () => {
        this.#clients.delete(client);
        this.#tally(address, -1);
      });
    });
  }

  #refusalOf(request: IncomingMessage, address: string): { status: string; reason: string } | null {
    const { origins, limitAddresses } = this.parts;
    const { origin, host } = request.headers;
    if (!/^\/graphql\/?(\?|$)/.test(request.url ?? '')) {
      return { status: '404 Not Found', reason: 'WebSockets are served at /graphql.' };
    }
    const isOwnPage = origin?.replace(/^https?:\/\//, '') === host;
    if (origin && !isOwnPage && !origins.includes('*') && !origins.includes(origin)) {
      return { status: '403 Forbidden', reason: 'CORS_ORIGINS does not list this origin.' };
    }
    if (this.#isClosing || this.count >= LIMITS.sockets) {
      return { status: '503 Service Unavailable', reason: 'The server takes no more sockets now.' };
    }
    if (limitAddresses && (this.#perAddress.get(address) ?? 0) >= LIMITS.socketsPerAddress) {
      const reason = `The limit is ${LIMITS.socketsPerAddress} sockets for one address.`;
      return { status: '429 Too Many Requests', reason };
    }
    return null;
  }

  #tally(address: string, change: number): void {
    const count = (this.#perAddress.get(address) ?? 0) + change;
    if (count > 0) this.#perAddress.set(address, count);
    else this.#perAddress.delete(address);
  }
}
