import { LIMITS } from '../domain/limits.ts';
import { plainCommentHtml } from './plain-comment.ts';
import { RenderThread } from './render-thread.ts';
import { rendererVersion, type RenderSettings } from './render-settings.ts';
import type { PostSource, RenderedPost, Source } from './source.ts';

export type { PostSource, RenderedPost, Source };

/** What a rendering thread is sent: a comment, or a post with the settings. */
export type RenderTask = Source | (PostSource & { readonly settings: RenderSettings });

/**
 * Turns Markdown and HTML into safe HTML without blocking the event loop. No content makes
 * rendering fail: a source that is too costly becomes escaped text in paragraphs. When a queue is
 * full, the call rejects with a SERVICE_UNAVAILABLE `RequestError`.
 */
export class Renderer {
  // Each kind has its own thread, so a flood of comments, which anyone can send, delays no post.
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

  /** See `rendererVersion`. */
  readonly version: string;

  constructor(readonly settings: RenderSettings) {
    this.version = rendererVersion(settings);
  }

  post({ content, format, uid, language, keepsMore }: PostSource): Promise<RenderedPost> {
    const task: RenderTask = { content, format, uid, language, keepsMore, settings: this.settings };
    return this.#posts.render(task);
  }

  /** Resolves to the comment's html. */
  async comment({ content, format }: Source): Promise<string> {
    return plainCommentHtml({ content, format }) ?? this.#comments.render({ content, format });
  }

  /** Stops the threads. Queued and later calls that need a thread are rejected. */
  async close(): Promise<void> {
    await Promise.all([this.#posts.close(), this.#comments.close()]);
  }
}
