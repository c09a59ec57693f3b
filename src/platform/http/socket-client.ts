import { once } from 'node:events';
import { type ExecutionArgs, type GraphQLError, OperationTypeNode } from 'graphql';
import { CloseCode, makeServer, type OperationResult, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import { RequestError, tooComplex } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Documents } from '../graphql/documents.ts';
import type { Executor, Operation } from '../graphql/executor.ts';
import type { Authenticate } from '../graphql/operation-context.ts';
import { subscribe, type Subscriber } from '../graphql/subscribe.ts';
import { SMALL_ANSWER, type UnreadAnswers } from './unread-answers.ts';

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
  #isLeaving = false;
  /** The part of the unread bytes that counts against the server's allowance, not this socket's. */
  #borrowed = 0;
  readonly #admitted = new WeakMap<ExecutionArgs, Operation>();
  readonly #running = new Set<Promise<unknown>>();

  constructor(
    private readonly socket: WebSocket,
    private readonly upgrade: { address: string; authorization: string | undefined },
    private readonly parts: SocketParts,
  ) {
    const protocol = makeServer({
      onConnect: ({ connectionParams }) => this.#connect(connectionParams ?? {}),
      onSubscribe: ({ subscriptions }, id, payload) =>
        this.#admit(id, payload, Object.keys(subscriptions).length),
      execute: (args) => this.#execute(this.#operationOf(args)),
      subscribe: (args) => subscribe(parts.executor, this.#operationOf(args), this),
    });
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: (data) => this.#send(data),
        close: (code, reason) => this.#close(code, reason),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            handle(data.toString()).catch((error: unknown) => this.#fail(error));
          }),
      },
      undefined,
    );
    // ws answers each ping, whether or not the client reads the answers.
    socket.on('ping', () => this.#dropIfNotReading());
    socket.on('pong', () => (this.#answeredPing = true));
    // ws closes the socket itself after a bad frame, and the client is the one to be told.
    socket.on('error', () => {});
    socket.once('close', (code, reason) => {
      void closed(code, String(reason));
      for (const subscription of this.subscriptions) void subscription.return?.();
    });
  }

  address(): string {
    return this.upgrade.address;
  }

  actor(): Promise<Actor | null> {
    return this.#actor;
  }

  /** Drops a client that has vanished, and one whose session has run out. */
  ping(): void {
    if (!this.#answeredPing) return this.socket.terminate();
    this.#answeredPing = false;
    this.socket.ping();
    void this.#actor.then((actor) => (actor?.sessionId ? this.#recheck() : null));
  }

  recheckIfOf(authorId: number): void {
    // A token that is being checked for the first time may be this author's.
    if (this.authorization && (this.#authorId ?? authorId) === authorId) void this.#recheck();
  }

  /** Lets queries and mutations finish, then closes with a code on which clients reconnect. */
  async goAway(): Promise<void> {
    this.#isLeaving = true;
    await this.#untilAnswered();
    if (this.socket.readyState === this.socket.CLOSED) return;
    const closed = once(this.socket, 'close', { signal: AbortSignal.timeout(1_000) });
    this.#close(GOING_AWAY, STOPPING);
    await closed.catch(() => this.socket.terminate());
  }

  async #connect(params: Readonly<Record<string, unknown>>): Promise<boolean> {
    if (isTooLargeToKeep(params)) {
      this.#close(TOO_BIG, tooLargeToKeep('The connection message').message);
      return false;
    }
    const given = params.authorization ?? params.Authorization ?? this.upgrade.authorization ?? '';
    this.authorization = typeof given === 'string' ? given : 'not a string';
    if (await this.#recheck()) return true;
    // By now the socket has been closed with the reason, which graphql-ws would not give.
    await this.#untilAnswered();
    return false;
  }

  #recheck(): Promise<Actor | null> {
    this.#actor = this.parts.authenticate(this.authorization).then(
      (actor) => {
        this.#authorId = actor.id;
        return actor;
      },
      (error: unknown) => {
        // The cause may be a mutation on this socket, such as changePassword, whose answer is needed.
        void this.#untilAnswered().then(() => this.#fail(error));
        return null;
      },
    );
    return this.#actor;
  }

  /** Waits until the queries and mutations that are running now have sent their answers. */
  async #untilAnswered(): Promise<void> {
    await Promise.all(this.#running);
    await new Promise(setImmediate);
  }

  #admit(
    id: string,
    payload: SubscribePayload,
    open: number,
  ): ExecutionArgs | readonly GraphQLError[] {
    const { documents, executor } = this.parts;
    if (Math.max(open, this.subscriptions.size + 1) > LIMITS.operationsPerSocket) {
      const refusal = tooComplex('This socket', LIMITS.operationsPerSocket, 'operations at once');
      return executor.refuse([refusal]).errors;
    }
    const operation = executor.admit({ ...payload, document: documents.check(payload.query) });
    if ('errors' in operation) return operation.errors;
    const isSubscription = operation.node.operation === OperationTypeNode.SUBSCRIPTION;
    if (isSubscription && isTooLargeToKeep([id, payload])) {
      return executor.refuse([tooLargeToKeep('The subscription')]).errors;
    }
    const { schema } = executor;
    const args = { schema, document: operation.document.ast, operationName: payload.operationName };
    this.#admitted.set(args, operation);
    return args;
  }

  #operationOf(args: ExecutionArgs): Operation {
    const operation = this.#admitted.get(args);
    if (!operation) throw new Error('graphql-ws ran an operation that was not admitted.');
    return operation;
  }

  #execute(operation: Operation): OperationResult {
    // It could be committed and not answered, and the client would then send it again.
    if (this.#isLeaving) {
      const refusal = new RequestError('SERVICE_UNAVAILABLE', STOPPING, { retryAfterSeconds: 1 });
      return this.parts.executor.refuse([refusal]);
    }
    const result = this.parts.executor.run(operation, this);
    this.#running.add(result);
    return result.finally(() => this.#running.delete(result));
  }

  /** Never waits for the client. One that has stopped reading is dropped, not buffered for. */
  #send(text: string): void {
    const { socket } = this;
    this.#dropIfNotReading();
    if (socket.readyState !== socket.OPEN) return;
    const data = Buffer.from(text);
    const { length } = data;
    const fits = this.#backlog + length + SMALL_ANSWER <= LIMITS.unreadSocketBytes;
    if (fits || length <= SMALL_ANSWER) return socket.send(data, { binary: false });
    // A large answer is no sign that the client has stopped. If dropped, it would ask again.
    const release = this.parts.unread.hold(length, () => socket.terminate());
    this.#borrowed += length;
    socket.send(data, { binary: false }, () => {
      this.#borrowed -= length;
      release();
    });
  }

  get #backlog(): number {
    return this.socket.bufferedAmount - this.#borrowed;
  }

  #dropIfNotReading(): void {
    if (this.#backlog > LIMITS.unreadSocketBytes) this.socket.terminate();
  }

  /** ws throws on a reason that does not fit the frame, and graphql-ws quotes the client's ids. */
  #close(code: number | undefined, reason = ''): void {
    this.socket.close(code, Buffer.byteLength(reason) > MAX_CLOSE_REASON_BYTES ? '' : reason);
  }

  #fail(error: unknown): void {
    if (!(error instanceof RequestError)) {
      // This logs and counts it.
      this.parts.executor.refuse([error]);
      this.#close(CloseCode.InternalServerError, 'Internal server error.');
    } else if (error.code === 'UNAUTHENTICATED') {
      this.#close(CloseCode.Forbidden, `${error.code}: ${error.message}`);
    } else {
      this.#close(TRY_AGAIN_LATER, `${error.code}: ${error.message}`);
    }
  }
}

/** For what is kept for as long as the socket is. */
function isTooLargeToKeep(message: object): boolean {
  return Buffer.byteLength(JSON.stringify(message)) > LIMITS.subscriptionBytes;
}

function tooLargeToKeep(what: string): RequestError {
  return tooComplex(what, LIMITS.subscriptionBytes / 1024, 'KB');
}
