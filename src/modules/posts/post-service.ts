import { randomUUID } from 'node:crypto';
import { type Actor, authorize, requireAccount, type SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { ContentFormat, PostKind } from '../../domain/enums.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { differs, keepOrParse, parseFields, parseRequired } from '../../domain/fields.ts';
import { parseIdempotencyKey } from '../../domain/idempotency-key.ts';
import { type ImageInput, parseImage } from '../../domain/image.ts';
import { makeSlug, parseSlug, type Slug } from '../../domain/slug.ts';
import { deriveUid } from '../../domain/uid.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { authorVisibility } from '../authors/author-policy.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { TagRepository } from '../tags/tag-repository.ts';
import { areSameTags, parseTagNames } from '../tags/tag.ts';
import { lockEditablePost, requireEditable } from './editable-post.ts';
import { postDeletedEvent } from './post-events.ts';
import { canCreatePosts, canWriteAs, postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { PostSavingService } from './post-saving-service.ts';
import type { PostVersionService } from './post-version-service.ts';
import {
  parseContent,
  parseExcerpt,
  parseTitle,
  Post,
  type PostDetails,
  summaryOf,
} from './post.ts';
import type { RevisionRepository } from './revision-repository.ts';

export interface PostChanges {
  readonly title?: string | null;
  readonly content?: string | null;
  readonly format?: ContentFormat | null;
  readonly slug?: string | null;
  readonly customExcerpt?: string | null;
  readonly coverImage?: ImageInput | null;
  readonly tags?: readonly string[] | null;
  readonly commentsOpen?: boolean | null;
  readonly authorId?: number | null;
  readonly expectedVersion?: number | null;
}

export interface NewPost extends Omit<PostChanges, 'expectedVersion'> {
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly kind: PostKind;
  readonly commentsOpen: boolean;
  readonly publish: boolean;
  readonly idempotencyKey?: string | null;
}

/** Creates, edits and deletes posts. `PublishingService` changes their status. */
export class PostService {
  constructor(
    private readonly transactions: Transactions,
    private readonly posts: PostRepository,
    private readonly revisions: RevisionRepository,
    private readonly authors: AuthorRepository,
    private readonly tags: TagRepository,
    private readonly versions: PostVersionService,
    private readonly saving: PostSavingService,
    private readonly clock: Clock,
  ) {}

  async create(actor: Actor, input: NewPost): Promise<Post> {
    requireAccount(actor);
    authorize(actor, canCreatePosts(actor), 'create posts');
    const { format, kind, commentsOpen, idempotencyKey } = input;
    const idempotency = idempotencyKey?.trim()
      ? { uid: deriveUid('post', actor.id, idempotencyKey), digest: deriveUid(input) }
      : null;
    const uid = idempotency?.uid ?? randomUUID();

    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      const earlier = idempotency && (await this.#findRepeated(tx, actor, idempotency));
      if (earlier) return earlier;
      const { content, tags, ...fields } = await parseFields(['input'], {
        authorId: () => this.#parseAuthorId(tx, actor, input.authorId ?? actor.id),
        title: () => parseTitle(input.title),
        content: () => parseContent(input.content),
        slug: () => (input.slug?.trim() ? this.#parseFreeSlug(tx, input.slug) : null),
        customExcerpt: () => parseExcerpt(input.customExcerpt),
        coverImage: () => parseImage(input.coverImage),
        tags: () => parseTagNames(input.tags),
        idempotencyKey: () => parseIdempotencyKey(idempotencyKey),
      });
      const rendered = render({ content, format, uid });
      const now = this.clock.now();
      const draft = new Post({
        ...fields,
        ...summaryOf(rendered),
        id: await this.posts.nextId(tx),
        uid,
        slug: fields.slug ?? (await this.posts.freeSlug(tx, makeSlug(fields.title, 'post'))),
        createdAt: now,
        updatedAt: now,
        kind,
        format,
        commentsOpen,
        status: 'DRAFT',
        publishedAt: null,
        formerPublishedAt: null,
        lastPublicSlug: null,
        version: 1,
        commentCount: 0,
      });
      const post = input.publish ? draft.publish(null, now) : draft;
      await this.posts.insert(tx, post, idempotency?.digest ?? null);
      await this.versions.saveFirst(tx, post, { editor: actor, content, rendered, tags });
      return post;
    });
  }

  async update(actor: Actor, id: number, input: PostChanges): Promise<Post> {
    requireAccount(actor);
    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      const post = await this.#startEdit(tx, actor, id);
      const remakesSlug = input.slug === null && !post.hasBeenPublic;
      const { content } = await this.#readVersion(tx, post, post.version);
      const [tags = []] = await this.tags.ofPosts([id], tx);
      const changes = await parseFields(['input'], {
        authorId: () =>
          keepOrParse(input.authorId, post.authorId, (authorId) =>
            this.#parseAuthorId(tx, actor, parseRequired(authorId)),
          ),
        title: () => keepOrParse(input.title, post.title, parseTitle),
        content: () => keepOrParse(input.content, content, parseContent),
        format: () => keepOrParse(input.format, post.format, parseRequired),
        slug: () =>
          remakesSlug
            ? post.slug
            : keepOrParse(input.slug, post.slug, (slug) => this.#parseFreeSlug(tx, slug, id)),
        customExcerpt: () => keepOrParse(input.customExcerpt, post.customExcerpt, parseExcerpt),
        coverImage: () => keepOrParse(input.coverImage, post.coverImage, parseImage),
        commentsOpen: () => keepOrParse(input.commentsOpen, post.commentsOpen, parseRequired),
        tags: () => (input.tags === undefined ? null : parseTagNames(input.tags, tags)),
        expectedVersion: () => post.expectVersion(input.expectedVersion),
      });

      const { content: newContent, tags: names, ...details } = changes;
      if (remakesSlug) {
        details.slug = await this.posts.replaceSlug(tx, post, makeSlug(details.title, 'post'));
      }
      const newTags = names !== null && !areSameTags(names, tags) ? names : null;
      const isSameBody = newContent === content && details.format === post.format;
      if (isSameBody && !newTags && !differs(post, details satisfies PostDetails)) return post;
      const source = { content: newContent, format: details.format, uid: post.uid };
      const rendered = isSameBody ? null : render(source);
      const version = { editor: actor, content: newContent, rendered, tags: newTags };
      return this.versions.saveEdit(tx, post, details, version);
    });
  }

  async restoreRevision(
    actor: Actor,
    id: number,
    version: number,
    expectedVersion?: number | null,
  ): Promise<Post> {
    requireAccount(actor);
    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      const post = await this.#startEdit(tx, actor, id);
      const { version: old } = await parseFields([], {
        version: () => this.#readVersion(tx, post, version),
        expectedVersion: () => post.expectVersion(expectedVersion),
      });
      const { title, content, format } = old;
      const rendered = render({ content, format, uid: post.uid });
      const restored = { editor: actor, content, rendered, tags: null };
      return this.versions.saveEdit(tx, post, { title, format }, restored);
    });
  }

  async delete(actor: Actor, id: number): Promise<void> {
    requireAccount(actor);
    await this.transactions.run(async (tx) => {
      await this.#startEdit(tx, actor, id);
      const post = await lockEditablePost(this.posts, tx, actor, id);
      await this.tags.setForPost(tx, id, []);
      await this.posts.delete(tx, id);
      tx.record(postDeletedEvent(post));
    });
  }

  /** Waits for other edits of the post, and returns it. Comments and publishing are not blocked. */
  async #startEdit(tx: Transaction, actor: SignedIn, id: number): Promise<Post> {
    await this.versions.lock(tx, id);
    const [post] = await this.posts.visibleByIds(postVisibility(actor), [id], tx);
    return requireEditable(actor, post);
  }

  /** Returns the post that an earlier request with the same idempotency key created. */
  async #findRepeated(tx: Transaction, actor: SignedIn, request: { uid: string; digest: string }) {
    const earlier = await this.posts.lockUid(tx, request.uid);
    if (!earlier) return null;
    const [post] = await this.posts.visibleByIds(postVisibility(actor), [earlier.id], tx);
    if (post && earlier.inputDigest === request.digest) return post;
    const message = 'This key was already used for another post.';
    throw InputError.of('CONFLICT', ['input', 'idempotencyKey'], message);
  }

  async #parseAuthorId(tx: Transaction, actor: SignedIn, authorId: number): Promise<number> {
    authorize(actor, canWriteAs(actor, authorId), 'write as another author');
    const [author] = await this.authors.visibleByIds(authorVisibility(actor), [authorId], tx);
    return requireFound(author, 'such author').id;
  }

  async #parseFreeSlug(tx: Transaction, input: string | null, postId?: number): Promise<Slug> {
    const slug = parseSlug(input);
    const owner = await this.posts.ownerOfSlug(tx, slug);
    if (owner === null || owner === postId) return slug;
    throw InputError.of('TAKEN', [], 'Another post has or had this slug.');
  }

  async #readVersion(tx: Transaction, post: Post, version: number) {
    const revision = await this.revisions.find(tx, post.id, version);
    return requireFound(revision, `version ${version} of this post`);
  }
}
