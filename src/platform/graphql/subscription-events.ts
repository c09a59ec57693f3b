import { EventEmitter, on } from 'node:events';
import type { ExecutionResult } from 'graphql';
import type { NumberedEvent } from '../../domain/event.ts';
import type { Comment } from '../../modules/comments/comment.ts';
import type { Post } from '../../modules/posts/post.ts';

/** The post that was published, or the comment and its post. */
export interface Subject {
  readonly post: Post;
  readonly comment: Comment | null;
}

/** One event on its way to its subscribers. Those with one operation and actor share a result. */
export class Delivery {
  subject: Promise<Subject | null> | undefined;
  readonly results = new Map<string, Promise<ExecutionResult | null>>();

  constructor(
    readonly postId: number,
    readonly commentId: number | null,
    /** On the scale of `performance.now`. */
    readonly happenedAt: number,
  ) {}
}

/** Sorts the event stream into the channels that subscriptions listen to. */
export class SubscriptionEvents {
  readonly #channels = new EventEmitter().setMaxListeners(0);

  get hasSubscribers(): boolean {
    return this.#channels.eventNames().some((name) => name !== 'error');
  }

  publish({ data: event, ageMs = 0 }: NumberedEvent): void {
    const happenedAt = performance.now() - ageMs;
    if (event.type === 'post.published') {
      this.#channels.emit('posts', new Delivery(event.post.id, null, happenedAt));
    } else if (event.type === 'comment.published') {
      this.#channels.emit(
        `comments ${event.post.id}`,
        new Delivery(event.post.id, event.commentId, happenedAt),
      );
    }
  }

  publishedPosts(): AsyncIterable<unknown> {
    return on(this.#channels, 'posts');
  }

  publishedComments(postId: number): AsyncIterable<unknown> {
    return on(this.#channels, `comments ${postId}`);
  }
}

/** Unwraps an item of a channel, which `events.on` gives as a list of arguments. */
export function toDelivery(item: unknown): Delivery {
  if (Array.isArray(item) && item[0] instanceof Delivery) return item[0];
  throw new TypeError('A subscription gave something other than a delivery.');
}
