import { BLOG_LOADED } from '../../domain/event.ts';
import type { EventStream } from '../../platform/events/event-stream.ts';
import { Receiver } from './receiver.ts';
import { type SenderParts, WebhookSender } from './webhook-sender.ts';

/** Runs a sender for each receiver, so that a slow receiver delays no other. */
export class Webhooks {
  readonly #senders: readonly WebhookSender[];

  constructor(
    urls: readonly string[],
    secret: string,
    private readonly parts: SenderParts,
  ) {
    const receivers = urls.map((url) => new Receiver(url, secret));
    const distinct = new Map(receivers.map((receiver) => [receiver.id, receiver]));
    this.#senders = [...distinct.values()].map((receiver) => new WebhookSender(receiver, parts));
  }

  /** The stream only wakes the senders, which read the events from the database. */
  async start(stream: EventStream): Promise<void> {
    stream.on('event', ({ data }) => {
      // A restore empties the table of receivers, so they must register before the next write.
      if (!this.parts.types.includes(data.type) && data.type !== BLOG_LOADED.type) return;
      for (const sender of this.#senders) sender.wake();
    });
    for (const sender of this.#senders) await sender.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.#senders.map((sender) => sender.stop()));
  }
}
