import type { WebSocket } from 'ws';
import { LIMITS } from '../../domain/limits.ts';
import { SMALL_ANSWER_BYTES, type UnreadAnswers } from './unread-answers.ts';

/** Sends on one WebSocket without waiting, and disconnects a client that has stopped reading. */
export class SocketWriter {
  /** The buffered bytes that count towards the server's limit instead of this socket's. */
  #largeAnswerBytes = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly unread: UnreadAnswers,
  ) {
    // ws answers each ping, whether or not the client reads the answers.
    socket.on('ping', () => this.#dropIfNotReading());
  }

  send(text: string): void {
    const { socket } = this;
    this.#dropIfNotReading();
    if (socket.readyState !== socket.OPEN) return;
    const data = Buffer.from(text);
    const { length } = data;
    const fits = this.#backlog + length + SMALL_ANSWER_BYTES <= LIMITS.unreadSocketBytes;
    if (fits || length <= SMALL_ANSWER_BYTES) return socket.send(data, { binary: false });
    // One large answer does not mean that the client has stalled, and a dropped client would retry.
    const release = this.unread.hold(length, () => socket.terminate());
    this.#largeAnswerBytes += length;
    socket.send(data, { binary: false }, () => {
      this.#largeAnswerBytes -= length;
      release();
    });
  }

  get #backlog(): number {
    return this.socket.bufferedAmount - this.#largeAnswerBytes;
  }

  #dropIfNotReading(): void {
    if (this.#backlog > LIMITS.unreadSocketBytes) this.socket.terminate();
  }
}
