import { COMMENT_RENDERER_VERSION } from '../../content/render-settings.ts';
import type { Renderer } from '../../content/renderer.ts';
import type { DomainEvent } from '../../domain/event.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import type { PostBodyRepository } from '../posts/post-body-repository.ts';
import { summaryOf } from '../posts/post.ts';
import type { SearchIndexRepository } from '../search/search-index-repository.ts';
import type { SiteService } from '../site/site-service.ts';
import { type Cursor, startOf } from './rerender-cursor.ts';
import type { RenderContext, RerenderRepository, Scope } from './rerender-repository.ts';

interface BatchResult {
  readonly rendered: number;
  /** Null when nothing is left. */
  readonly next: Cursor | null;
}

/** No module has cache tags for this event, so it invalidates every answer. It has no webhook. */
const RENDERED_AGAIN: DomainEvent = { type: 'content.rendered' };

/**
 * Renders stored posts and comments again, a batch at a time. No lock is held during rendering, and
 * a body that was edited meanwhile keeps its edit. Bodies are sent to the renderer one by one, so
 * that a writer's save waits for at most one of them.
 */
export class RerenderService {
  constructor(
    private readonly transactions: Transactions,
    private readonly stored: RerenderRepository,
    private readonly bodies: PostBodyRepository,
    private readonly index: SearchIndexRepository,
    private readonly renderer: Renderer,
    private readonly site: SiteService,
  ) {}

  /** Differs between instances that would render the same blog differently. */
  get version(): string {
    return [this.renderer.version, COMMENT_RENDERER_VERSION, this.site.fixed.language]
      .join(' ')
      .trim();
  }

  async count(scope: Scope): Promise<{ posts: number; comments: number }> {
    return this.stored.count(scope, await this.#current());
  }

  /** Posts come before comments, and the newest of each come first. */
  renderBatch(scope: Scope, { kind, before }: Cursor, signal?: AbortSignal): Promise<BatchResult> {
    return kind === 'posts'
      ? this.#renderPosts(scope, before, signal)
      : this.#renderComments(scope, before, signal);
  }

  async #current(): Promise<RenderContext> {
    return {
      rendererVersion: this.renderer.version,
      siteLanguage: (await this.site.read()).settings.language,
    };
  }

  async #renderPosts(scope: Scope, before: number, signal?: AbortSignal): Promise<BatchResult> {
    const settings = await this.#current();
    const posts = await this.stored.nextPosts(scope, settings, before);
    if (posts.length === 0) return { rendered: 0, next: startOf('comments') };
    const rendered = await oneByOne(posts, signal, async (post) => ({
      ...(await this.renderer.post(post)),
      id: post.id,
    }));

    const ids = posts.map(({ id }) => id);
    return this.transactions.run(async (tx) => {
      await this.bodies.lock(tx, ids);
      const current = await this.stored.currentVersions(tx, ids);
      // An import replaces addresses without making a version, so the content is compared too.
      const isUnedited = ({ id, version, content }: (typeof current)[number]) =>
        posts.some((it) => it.id === id && it.version === version && it.content === content);
      const uneditedIds = current.filter(isUnedited).map(({ id }) => id);
      const bodies = rendered.filter((body) => uneditedIds.includes(body.id));
      const summaries = bodies.map((body) => ({ ...summaryOf(body), id: body.id }));
      await this.bodies.set(tx, bodies);
      await this.index.setBodies(tx, bodies);
      await this.index.refreshHeads(tx, uneditedIds, settings.siteLanguage);
      await this.stored.setSummaries(tx, summaries);
      tx.record(RENDERED_AGAIN);

      // An edit of only the title leaves the html as it was, so the next batch looks at edited posts.
      const afterEdited = current.filter((post) => !isUnedited(post)).map(({ id }) => id + 1);
      const next = Math.max(Math.min(...ids), ...afterEdited);
      return { rendered: bodies.length, next: { kind: 'posts', before: next } };
    });
  }

  async #renderComments(scope: Scope, before: number, signal?: AbortSignal): Promise<BatchResult> {
    const comments = await this.stored.nextComments(scope, before);
    const last = comments.at(-1);
    if (!last) return { rendered: 0, next: null };
    const rendered = await oneByOne(comments, signal, async (comment) => ({
      ...comment,
      html: await this.renderer.comment(comment),
    }));
    await this.transactions.run(async (tx) => {
      if (await this.stored.setCommentHtml(tx, rendered)) tx.record(RENDERED_AGAIN);
    });
    return { rendered: comments.length, next: { kind: 'comments', before: last.id } };
  }
}

async function oneByOne<Item, Result>(
  items: readonly Item[],
  signal: AbortSignal | undefined,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    signal?.throwIfAborted();
    results.push(await work(item));
  }
  return results;
}
