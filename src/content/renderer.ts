import { LIMITS } from '../domain/limits.ts';
import { plainCommentHtml } from './plain-comment.ts';
import { RenderThread } from './render-thread.ts';
import type { RenderedPost, Source } from './source.ts';

export type { RenderedPost, Source };

/**
 * Turns Markdown and HTML into safe html without blocking the event loop. No content makes it
 * fail: what is too costly to render becomes escaped text in paragraphs. When too much is waiting,
 * it rejects with a SERVICE_UNAVAILABLE `RequestError`.
 */
export class Renderer {
  // A thread each, so that a flood of comments, which anyone can send, cannot hold up a post.
  readonly #posts = new RenderThread<RenderedPost>({
    kind: 'post',
    budgetMs: 10_000,
    idleMs: 10_000,
    heapMb: 256,
    queueCharacters: 128 * LIMITS.postContent,
  });
  readonly #comments = new RenderThread<string>({
    kind: 'comment',
    budgetMs: 1_000,
    idleMs: 10_000,
    heapMb: 64,
    queueCharacters: 128 * LIMITS.commentContent,
  });

  post(source: Source): Promise<RenderedPost> {
    return this.#posts.render(source);
  }

  /** Resolves to the comment's html. */
  async comment(source: Source): Promise<string> {
    return plainCommentHtml(source) ?? this.#comments.render(source);
  }

  /** Ends the threads. Whatever still needs one, now or later, is refused. */
  async close(): Promise<void> {
    await Promise.all([this.#posts.close(), this.#comments.close()]);
  }
}
