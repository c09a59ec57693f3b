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

/** Accepts WebSockets at `/graphql` within the limits, and rechecks tokens when accounts change. */
export class SocketServer {
  readonly #upgrader = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: LIMITS.requestBytes,
    handleProtocols,
    // With one message per event loop turn, each is counted before the next, and no client can
    // starve the others.
    allowSynchronousEvents: false,
  });
  readonly #clients = new Set<SocketClient>();
  readonly #perAddress = new Map<string, number>();
  readonly #pings = setInterval(() => this.#clients.forEach((it) => it.ping()), PING_MS).unref();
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
    // Subscriptions use the same stream, so no event after a revocation reaches the revoked token.
    parts.stream.on('event', ({ data }) => {
      const accountId = parts.accountChangedBy(data);
      if (accountId === null) return;
      for (const client of this.#clients) client.reauthenticateIfAuthor(accountId);
    });
  }

  get count(): number {
    return this.#clients.size;
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    clearInterval(this.#pings);
    await Promise.all([...this.#clients].map((client) => client.shutDown()));
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const address = this.parts.addressOf(request);
    const rejection = this.#findRejection(request, address);
    if (rejection) {
      socket.on('error', () => {});
      const response = `HTTP/1.1 ${rejection.status}\r\nConnection: close\r\n\r\n${rejection.reason}`;
      socket.end(response, () => socket.destroy());
      return;
    }
    this.parts.stream.wake();
    this.#upgrader.handleUpgrade(request, socket, head, (webSocket) => {
      const upgrade = { address, authorization: authorizationOf(request) };
      const client = new SocketClient(webSocket, upgrade, this.parts);
      this.#clients.add(client);
      this.#countSocket(address, 1);
      webSocket.once('close', () => {
        this.#clients.delete(client);
        this.#countSocket(address, -1);
      });
    });
  }

  #findRejection(
    request: IncomingMessage,
    address: string,
  ): { status: string; reason: string } | null {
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

  #countSocket(address: string, change: number): void {
    const count = (this.#perAddress.get(address) ?? 0) + change;
    if (count > 0) this.#perAddress.set(address, count);
    else this.#perAddress.delete(address);
  }
}
