import { randomUUID } from 'node:crypto';
import type { RenderedPost } from '../../content/renderer.ts';
import { toPassages } from '../../content/search/passages.ts';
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
import type { SearchRepository } from '../search/search-repository.ts';
import type { TagRepository } from '../tags/tag-repository.ts';
import { areSameTags, parseTagNames } from '../tags/tag.ts';
import { postDeletedEvent, postEvent } from './post-events.ts';
import { canCreatePosts, canEditPost, canWriteAs, postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { PostSavingService } from './post-saving-service.ts';
import { parseContent, parseExcerpt, parseTitle, Post, type PostDetails } from './post.ts';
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

/** What a new version stores besides the post's own row. */
interface Version {
  readonly editorId: number;
  readonly content: string;
  /** Null if the content and its format are those of the version before. */
  readonly rendered: RenderedPost | null;
}

/** Creates, edits and deletes posts. `PublishingService` changes their status. */
export class PostService {
  constructor(
    private readonly transactions: Transactions,
    private readonly posts: PostRepository,
    private readonly revisions: RevisionRepository,
    private readonly authors: AuthorRepository,
    private readonly tags: TagRepository,
    private readonly search: SearchRepository,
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
      const rendered = render({ content, format });
      const now = this.clock.now();
      const draft = new Post({
        ...fields,
        ...summaryOf(rendered),
        id: await this.posts.nextId(tx),
        uid: idempotency?.uid ?? randomUUID(),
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
      await this.#saveVersion(tx, post, { editorId: actor.id, content, rendered });
      await this.tags.setForPost(tx, post.id, tags);
      tx.record(postEvent(null, post));
      return post;
    });
  }

  async update(actor: Actor, id: number, input: PostChanges): Promise<Post> {
    requireAccount(actor);
    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      const post = await lockEditablePost(this.posts, tx, actor, id);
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
        slug: () => keepOrParse(input.slug, post.slug, (slug) => this.#parseFreeSlug(tx, slug, id)),
        customExcerpt: () => keepOrParse(input.customExcerpt, post.customExcerpt, parseExcerpt),
        coverImage: () => keepOrParse(input.coverImage, post.coverImage, parseImage),
        commentsOpen: () => keepOrParse(input.commentsOpen, post.commentsOpen, parseRequired),
        tags: () => (input.tags === undefined ? null : parseTagNames(input.tags, tags)),
        expectedVersion: () => post.expectVersion(input.expectedVersion),
      });

      const { content: newContent, tags: names, ...details } = changes;
      const tagsDiffer = names !== null && !areSameTags(names, tags);
      const isSameBody = newContent === content && details.format === post.format;
      if (isSameBody && !tagsDiffer && !differs(post, details satisfies PostDetails)) return post;
      const rendered = isSameBody ? null : render({ content: newContent, format: details.format });
      if (tagsDiffer) await this.tags.setForPost(tx, id, names);
      return this.#saveEdit(tx, post, details, {
        editorId: actor.id,
        content: newContent,
        rendered,
      });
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
      const post = await lockEditablePost(this.posts, tx, actor, id);
      const { version: old } = await parseFields([], {
        version: () => this.#readVersion(tx, post, version),
        expectedVersion: () => post.expectVersion(expectedVersion),
      });
      const restored = { editorId: actor.id, content: old.content, rendered: render(old) };
      return this.#saveEdit(tx, post, { title: old.title, format: old.format }, restored);
    });
  }

  async delete(actor: Actor, id: number): Promise<void> {
    requireAccount(actor);
    await this.transactions.run(async (tx) => {
      const post = await lockEditablePost(this.posts, tx, actor, id);
      await this.tags.setForPost(tx, id, []);
      await this.posts.delete(tx, id);
      tx.record(postDeletedEvent(post));
    });
  }

  async #saveEdit(tx: Transaction, post: Post, details: Partial<PostDetails>, version: Version) {
    const summary = version.rendered && summaryOf(version.rendered);
    const edited = post.edit({ ...details, ...summary }, this.clock.now());
    await this.posts.update(tx, post, edited);
    await this.#saveVersion(tx, edited, version);
    tx.record(postEvent(post, edited));
    return edited;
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

  async #saveVersion(tx: Transaction, post: Post, { editorId, content, rendered }: Version) {
    const { id: postId, version, title, format, updatedAt: createdAt } = post;
    const revision = { postId, version, title, format, createdAt, editorId, content };
    await this.revisions.insert(tx, revision);
    await this.search.index(tx, postId, { inTitle: true, parts: toPassages(title) });
    if (!rendered) return;
    await this.revisions.setHtml(tx, postId, rendered.html);
    await this.search.index(tx, postId, { inTitle: false, parts: rendered.passages });
  }
}

/** Throws NOT_FOUND if the actor cannot see the post, and FORBIDDEN if they cannot edit it. */
export async function lockEditablePost(
  posts: PostRepository,
  tx: Transaction,
  actor: SignedIn,
  id: number,
  argument = 'id',
): Promise<Post> {
  const post = requireFound(await posts.lock(tx, postVisibility(actor), id), 'such post', [
    argument,
  ]);
  authorize(actor, canEditPost(actor, post), 'change this post');
  return post;
}

function summaryOf({ excerpt, readingMinutes }: RenderedPost) {
  return { madeExcerpt: excerpt, readingMinutes };
}
