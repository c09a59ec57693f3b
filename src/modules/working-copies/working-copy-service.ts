import { randomUUID } from 'node:crypto';
import { type Actor, OPERATOR, requireAccount, type SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import type { Site } from '../../domain/site.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import {
  lockEditablePost,
  refuseTrashed,
  requireEditable,
  savePost,
} from '../posts/editable-post.ts';
import { postEvent } from '../posts/post-events.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { PostSavingService, Render } from '../posts/post-saving-service.ts';
import type { PostVersionService } from '../posts/post-version-service.ts';
import { NEW_DRAFT, Post } from '../posts/post.ts';
import type { PublishOptions } from '../posts/publishing-service.ts';
import type { SiteService } from '../site/site-service.ts';

interface Pair {
  readonly copy: Post;
  readonly original: Post;
}

/** Makes and publishes working copies. In between, a copy is edited like any draft. */
export class WorkingCopyService {
  constructor(
    private readonly posts: PostRepository,
    private readonly authors: AuthorRepository,
    private readonly versions: PostVersionService,
    private readonly saving: PostSavingService,
    private readonly site: SiteService,
    private readonly clock: Clock,
  ) {}

  /** Returns the post's working copy, and makes it if there is none. */
  async create(actor: Actor, postId: number): Promise<Post> {
    requireAccount(actor);
    const site = await this.site.get();
    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      await this.versions.lock(tx, postId);
      const original = await lockEditablePost(this.posts, tx, actor, postId, 'postId');
      if (!original.isPublic) {
        throw InputError.of(
          'INVALID',
          ['postId'],
          'Only a published post has a working copy. Edit this one directly.',
        );
      }
      const existing = await this.posts.lockWorkingCopy(tx, postId);
      if (existing) return existing;

      const parts = await this.versions.partsOf(tx, original);
      const language = site.languageOf(original);
      const rendered = render({ ...original, content: parts.content, language });
      const now = this.clock.now();
      const copy = new Post({
        ...original,
        ...NEW_DRAFT,
        id: await this.posts.nextId(tx),
        uid: randomUUID(),
        createdAt: now,
        updatedAt: now,
        originalId: original.id,
        originalDate: original.date,
        baseVersion: original.version,
      });
      await this.posts.insert(tx, copy, null);
      await this.versions.saveFirst(tx, copy, { ...parts, rendered, language, editorId: actor.id });
      return copy;
    });
  }

  /** Returns the original with the copy's fields or, for a future `at`, the scheduled copy. */
  async publish(
    actor: SignedIn,
    id: number,
    { at, expectedVersion, overwrite }: PublishOptions,
  ): Promise<Post> {
    const site = await this.site.get();
    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      const pair = requireFound(await this.#lock(tx, actor, id), 'such post', ['id']);
      const { copy, original } = pair;
      const now = this.clock.now();
      await parseFields([], {
        id() {
          refuseTrashed(original, []);
          if (overwrite || copy.baseVersion === original.version) return;
          const message =
            'The post was edited after this copy was made. Compare them, and publish with "overwrite".';
          throw InputError.of('CONFLICT', [], message);
        },
        at() {
          if (at && at <= now) throw InputError.invalid('A working copy cannot be backdated.');
          if (at && !original.isPublic)
            throw InputError.of('CONFLICT', [], 'The post is not published.');
        },
        expectedVersion: () => copy.expectVersion(expectedVersion),
      });
      if (!at) return this.#apply(tx, pair, { site, render, editorId: actor.id });
      const scheduled = new Post({ ...copy.publish(at, now), baseVersion: original.version });
      return savePost(this.posts, tx, copy, scheduled);
    });
  }

  /** Publishes up to `limit` scheduled copies whose time has come. One that conflicts becomes a draft. */
  async publishDue(limit: number): Promise<void> {
    for (const { id } of await this.posts.dueWorkingCopies(this.clock.now(), limit)) {
      const site = await this.site.get();
      await this.saving.run(async (tx, render) => {
        const pair = await this.#lock(tx, OPERATOR, id);
        const now = this.clock.now();
        // Another instance, or an editor, may have been faster.
        if (!pair?.copy.publishedAt || pair.copy.publishedAt > now) return;
        const { copy, original } = pair;
        if (copy.baseVersion === original.version) await this.#apply(tx, pair, { site, render });
        else await savePost(this.posts, tx, copy, copy.unpublish(now));
      });
    }
  }

  /** Locks a copy and its original against edits, in the order in which other writes lock them. */
  async #lock(tx: Transaction, actor: SignedIn, id: number): Promise<Pair | null> {
    const visibility = postVisibility(actor);
    const [seen] = await this.posts.visibleByIds(visibility, [id], tx);
    if (!seen?.originalId) return null;
    await this.versions.lock(tx, seen.originalId, id);
    const original = await this.posts.lock(tx, visibility, seen.originalId);
    const copy = await this.posts.lock(tx, visibility, id);
    return original && copy && { original, copy: requireEditable(actor, copy) };
  }

  /** Without `editorId`, the revision is credited to whoever last edited the copy. */
  async #apply(
    tx: Transaction,
    { copy, original }: Pair,
    { site, render, editorId }: { site: Site; render: Render; editorId?: number },
  ): Promise<Post> {
    const parts = await this.versions.partsOf(tx, copy);
    const language = site.languageOf(copy);
    const rendered = render({
      content: parts.content,
      format: copy.format,
      uid: original.uid,
      language,
    });
    const stored = await this.versions.partsOf(tx, original);
    // The copy goes first, to free its slug. That deletes no tag, so each is still there to link.
    await this.posts.delete(tx, copy.id);
    tx.record(postEvent(copy, copy));
    const version = { ...parts, rendered, language, editorId: editorId ?? parts.revision.editorId };
    return this.versions.saveEdit(tx, OPERATOR, {
      before: original,
      stored,
      details: copy.editableFields,
      version,
    });
  }
}
