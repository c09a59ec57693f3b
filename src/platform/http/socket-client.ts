import { once } from 'node:events';
import { type ExecutionArgs, OperationTypeNode } from 'graphql';
import { CloseCode, makeServer, type OperationResult, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import { RequestError, tooComplex } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Documents } from '../graphql/documents.ts';
import { ConnectionClosedError } from '../graphql/errors.ts';
import type { Executor, Operation } from '../graphql/executor.ts';
import type { Authenticate } from '../graphql/operation-context.ts';
import { subscribe, type Subscriber } from '../graphql/subscribe.ts';
import { SocketWriter } from './socket-writer.ts';
import type { UnreadAnswers } from './unread-answers.ts';

export interface SocketParts {
  readonly authenticate: Authenticate;
  readonly documents: Documents;
  readonly executor: Executor;
  readonly unread: UnreadAnswers;
}

const GOING_AWAY = 1001;
const TOO_BIG = 1009;
const TRY_AGAIN_LATER = 1013;
const STOPPING = 'The server is stopping.';
const MAX_CLOSE_REASON_BYTES = 123;

/** One WebSocket that speaks graphql-ws. */
export class SocketClient implements Subscriber {
  authorization: string | undefined;
  /** graphql-ws has such a list too, but loses track of a subscription whose id is used again. */
  readonly subscriptions = new Set<AsyncIterator<unknown>>();
  #actor: Promise<Actor | null> = Promise.resolve(ANONYMOUS);
  #authorId: number | null = null;
  #answeredPing = true;
  #isShuttingDown = false;
  readonly #operations = new WeakMap<ExecutionArgs, Operation>();
  readonly #running = new Set<Promise<unknown>>();

  constructor(
    private readonly socket: WebSocket,
    private readonly upgrade: { address: string; authorization: string | undefined },
    private readonly parts: SocketParts,
  ) {
    const writer = new SocketWriter(socket, parts.unread);
    const protocol = makeServer({
      onConnect: ({ connectionParams }) => this.#connect(connectionParams ?? {}),
      onSubscribe: ({ subscriptions }, id, payload) =>
        this.#validate(id, payload, Object.keys(subscriptions).length),
      execute: (args) => this.#execute(this.#operationOf(args)),
      subscribe: (args) => subscribe(parts.executor, this.#operationOf(args), this),
    });
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: (data) => writer.send(data),
        close: (code, reason) => this.#close(code, reason),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            handle(data.toString()).catch((error: unknown) => this.#fail(error));
          }),
      },
      undefined,
    );
    socket.on('pong', () => (this.#answeredPing = true));
    // After a bad frame, ws closes the socket itself. The client's error is not logged.
    socket.on('error', () => {});
    socket.once('close', (code, reason) => {
      void closed(code, String(reason));
      for (const subscription of this.subscriptions) void subscription.return?.();
    });
  }

  address(): string {
    return this.upgrade.address;
  }

  hasLeft(): boolean {
    return this.socket.readyState !== this.socket.OPEN;
  }

  actor(): Promise<Actor | null> {
    return this.#actor;
  }

  /** Disconnects a client that did not answer the last ping, or whose session has expired. */
  ping(): void {
    if (!this.#answeredPing) return this.socket.terminate();
    this.#answeredPing = false;
    this.socket.ping();
    void this.#actor.then((actor) => (actor?.sessionId ? this.#authenticate() : null));
  }

  reauthenticateIfAuthor(authorId: number): void {
    // A token that is being checked for the first time may be this author's.
    if (this.authorization && (this.#authorId ?? authorId) === authorId) void this.#authenticate();
  }

  /** Lets queries and mutations finish, then closes with a code on which clients reconnect. */
  async shutDown(): Promise<void> {
    this.#isShuttingDown = true;
    await this.#waitForAnswers();
    if (this.socket.readyState === this.socket.CLOSED) return;
    const closed = once(this.socket, 'close', { signal: AbortSignal.timeout(1_000) });
    this.#close(GOING_AWAY, STOPPING);
    await closed.catch(() => this.socket.terminate());
  }

  async #connect(params: Readonly<Record<string, unknown>>): Promise<boolean> {
    const sizeError = findSizeError('The connection message', params);
    if (sizeError) {
      this.#close(TOO_BIG, sizeError.message);
      return false;
    }
    const given = params.authorization ?? params.Authorization ?? this.upgrade.authorization ?? '';
    this.authorization = typeof given === 'string' ? given : 'not a string';
    if (await this.#authenticate()) return true;
    // Let `#authenticate` close the socket, because graphql-ws would omit the reason.
    await this.#waitForAnswers();
    return false;
  }

  #authenticate(): Promise<Actor | null> {
    this.#actor = this.parts.authenticate(this.authorization).then(
      (actor) => {
        this.#authorId = actor.id;
        return actor;
      },
      (error: unknown) => {
        // A mutation such as changePassword may be the cause, so its answer is sent first.
        void this.#waitForAnswers().then(() => this.#fail(error));
        return null;
      },
    );
    return this.#actor;
  }

  /** Waits until the queries and mutations that are running now have sent their answers. */
  async #waitForAnswers(): Promise<void> {
    await Promise.all(this.#running);
    await new Promise(setImmediate);
  }

  async #validate(id: string, payload: SubscribePayload, open: number) {
    const { documents, executor } = this.parts;
    // This may wait, so the socket's state is checked after it.
    const document = await executor.check(documents, payload.query, this);
    if (Math.max(open, this.subscriptions.size + 1) > LIMITS.operationsPerSocket) {
      const error = tooComplex('This socket', LIMITS.operationsPerSocket, 'operations at once');
      return executor.reportErrors([error]).errors;
    }
    const operation = executor.validate(document, payload);
    if ('errors' in operation) return operation.errors;
    const isSubscription = operation.node.operation === OperationTypeNode.SUBSCRIPTION;
    if (isSubscription && this.hasLeft()) {
      return executor.reportErrors([new ConnectionClosedError()]).errors;
    }
    const sizeError = isSubscription && findSizeError('The subscription', [id, payload]);
    if (sizeError) return executor.reportErrors([sizeError]).errors;
    const { schema } = executor;
    const args = { schema, document: operation.document.ast, operationName: payload.operationName };
    this.#operations.set(args, operation);
    return args;
  }

  #operationOf(args: ExecutionArgs): Operation {
    const operation = this.#operations.get(args);
    if (!operation) throw new Error('graphql-ws ran an operation that was not validated.');
    return operation;
  }

  #execute(operation: Operation): OperationResult {
    const { executor } = this.parts;
    // A mutation could commit and lose its answer, and the client would then send it again.
    if (this.#isShuttingDown) {
      const error = new RequestError('SERVICE_UNAVAILABLE', STOPPING, { retryAfterSeconds: 1 });
      return executor.reportErrors([error]);
    }
    const result = executor.inFlight.track(executor.run(operation, { caller: this }));
    this.#running.add(result);
    return result.finally(() => this.#running.delete(result));
  }

  /** ws throws on a reason that does not fit the frame, and graphql-ws quotes the client's ids. */
  #close(code: number | undefined, reason = ''): void {
    this.socket.close(code, Buffer.byteLength(reason) > MAX_CLOSE_REASON_BYTES ? '' : reason);
  }

  #fail(error: unknown): void {
    if (error instanceof RequestError) {
      const code = error.code === 'UNAUTHENTICATED' ? CloseCode.Forbidden : TRY_AGAIN_LATER;
      return this.#close(code, `${error.code}: ${error.message}`);
    }
    this.parts.executor.reportErrors([error]);
    this.#close(CloseCode.InternalServerError, 'Internal server error.');
  }
}

/** The error for a message that is too large to keep in memory while the socket is open, if any. */
function findSizeError(what: string, message: object): RequestError | null {
  const isTooLarge = Buffer.byteLength(JSON.stringify(message)) > LIMITS.subscriptionBytes;
  return isTooLarge ? tooComplex(what, LIMITS.subscriptionBytes / 1024, 'KB') : null;
}
