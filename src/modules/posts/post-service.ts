import { randomUUID } from 'node:crypto';
import { type Actor, authorize, requireAccount, type SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { ContentFormat, PostKind } from '../../domain/enums.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { differs, keepOrParse, parseFields } from '../../domain/fields.ts';
import { parseIdempotencyKey } from '../../domain/idempotency-key.ts';
import { makeSlug } from '../../domain/slug.ts';
import { deriveUid } from '../../domain/uid.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { SiteService } from '../site/site-service.ts';
import { NO_CUSTOM_SEO } from './custom-seo.ts';
import { requireEditable } from './editable-post.ts';
import type { PostInput, PostInputService } from './post-input-service.ts';
import { canCreatePosts, postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { PostSavingService } from './post-saving-service.ts';
import { partsDiffer, type PostVersionService } from './post-version-service.ts';
import { NEW_DRAFT, Post, type PostDetails, summaryOf } from './post.ts';
import type { RevisionRepository } from './revision-repository.ts';

interface PostChanges extends PostInput {
  readonly expectedVersion?: number | null;
  readonly autosave?: boolean | null;
}

interface NewPost extends PostInput {
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly kind: PostKind;
  readonly commentsOpen: boolean;
  readonly publish: boolean;
  readonly idempotencyKey?: string | null;
}

/** The values of a new post for the fields that its input omits. */
const DEFAULTS = {
  title: undefined,
  content: undefined,
  format: 'MARKDOWN',
  customExcerpt: null,
  coverImage: null,
  commentsOpen: true,
  customSeo: NO_CUSTOM_SEO,
  customLanguage: null,
  customFields: [],
  tagEntities: [],
  coauthorIds: [],
  featured: false,
  originalId: null,
} as const;

/** Creates and edits posts. `PublishingService` changes their status. */
export class PostService {
  constructor(
    private readonly posts: PostRepository,
    private readonly revisions: RevisionRepository,
    private readonly authors: AuthorRepository,
    private readonly inputs: PostInputService,
    private readonly versions: PostVersionService,
    private readonly saving: PostSavingService,
    private readonly site: SiteService,
    private readonly clock: Clock,
  ) {}

  async create(actor: Actor, input: NewPost): Promise<Post> {
    requireAccount(actor);
    authorize(actor, canCreatePosts(actor), 'create posts');
    const { kind, idempotencyKey } = input;
    const idempotency = idempotencyKey?.trim()
      ? { uid: deriveUid('post', actor.id, idempotencyKey), digest: deriveUid(input) }
      : null;
    const uid = idempotency?.uid ?? randomUUID();
    const given = {
      ...input,
      authorId: input.authorId ?? undefined,
      featured: input.featured ?? undefined,
    };
    const site = await this.site.get();

    return this.saving.run(async (tx, render) => {
      await this.authors.lockAccount(tx, actor.id);
      const earlier = idempotency && (await this.#findRepeated(tx, actor, idempotency));
      if (earlier) return earlier;
      const { content, tags, categoryIds, customFields, ...fields } = await parseFields(['input'], {
        ...this.inputs.parsers(tx, actor, given, { ...DEFAULTS, authorId: actor.id }, () =>
          input.slug?.trim() ? this.inputs.parseFreeSlug(tx, input.slug) : null,
        ),
        idempotencyKey: () => parseIdempotencyKey(idempotencyKey),
      });
      const language = site.languageOf(fields);
      const rendered = render({ content, format: fields.format, uid, language });
      const now = this.clock.now();
      const draft = new Post({
        ...NEW_DRAFT,
        ...fields,
        ...summaryOf(rendered),
        id: await this.posts.nextId(tx),
        uid,
        slug: fields.slug ?? (await this.posts.freeSlug(tx, makeSlug(fields.title, 'post'))),
        createdAt: now,
        updatedAt: now,
        kind,
      });
      const post = input.publish ? draft.publish(null, now) : draft;
      await this.posts.insert(tx, post, idempotency?.digest ?? null);
      const parts = { content, customFields, tags: { names: tags, categoryIds } };
      await this.versions.saveFirst(tx, post, { ...parts, rendered, language, editorId: actor.id });
      return post;
    });
  }

  async update(actor: Actor, id: number, input: PostChanges): Promise<Post> {
    requireAccount(actor);
    const site = await this.site.get();
    const isAutosave = input.autosave ?? false;
    return this.saving.run(async (tx, render) => {
      const [post, stored] = await this.#startEdit(tx, actor, id);
      const remakesSlug = input.slug === null && !post.hasBeenPublic && post.originalId === null;
      const { content, tags, categoryIds, customFields, ...details } = await parseFields(
        ['input'],
        {
          ...this.inputs.parsers(tx, actor, input, { ...post, ...stored }, () =>
            remakesSlug
              ? post.slug
              : keepOrParse(input.slug, post.slug, (slug) =>
                  this.inputs.parseFreeSlug(tx, slug, post),
                ),
          ),
          expectedVersion: () => post.expectVersion(input.expectedVersion),
          autosave() {
            if (!isAutosave || !post.isPublic) return;
            throw InputError.of(
              'CONFLICT',
              [],
              'The post is published. Autosave to its working copy.',
            );
          },
        },
      );
      if (remakesSlug) {
        details.slug = await this.posts.replaceSlug(tx, post, makeSlug(details.title, 'post'));
      }

      const parts = { content, customFields, tags: { names: tags, categoryIds } };
      if (!partsDiffer(stored, parts) && !differs(post, details satisfies PostDetails)) {
        if (stored.revision.isAutosave && !isAutosave)
          await this.revisions.keep(tx, stored.revision);
        return post;
      }
      const { format, customLanguage } = details;
      const language = site.languageOf(details);
      const isSameSource = content === stored.content && !differs(post, { format, customLanguage });
      const rendered = isSameSource ? null : render({ content, format, uid: post.uid, language });
      const version = { ...parts, rendered, language, editorId: actor.id, isAutosave };
      return this.versions.saveEdit(tx, actor, { before: post, stored, details, version });
    });
  }

  async restoreRevision(
    actor: Actor,
    id: number,
    version: number,
    expectedVersion?: number | null,
  ): Promise<Post> {
    requireAccount(actor);
    const site = await this.site.get();
    return this.saving.run(async (tx, render) => {
      const [post, stored] = await this.#startEdit(tx, actor, id);
      const { version: old } = await parseFields([], {
        version: async () =>
          requireFound(
            await this.revisions.find(tx, { postId: id, version }),
            `version ${version} of this post`,
          ),
        expectedVersion: () => post.expectVersion(expectedVersion),
      });
      const { title, content, format } = old;
      const language = site.languageOf(post);
      const rendered = render({ content, format, uid: post.uid, language });
      const restored = { ...stored, content, rendered, language, editorId: actor.id };
      return this.versions.saveEdit(tx, actor, {
        before: post,
        stored,
        details: { title, format },
        version: restored,
      });
    });
  }

  /** Waits for other edits of the post, and reads it. Comments and publishing are not blocked. */
  async #startEdit(tx: Transaction, actor: SignedIn, id: number) {
    await this.authors.lockAccount(tx, actor.id);
    await this.versions.lock(tx, id);
    const [found] = await this.posts.visibleByIds(postVisibility(actor), [id], tx);
    const post = requireEditable(actor, found);
    return [post, await this.versions.partsOf(tx, post)] as const;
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
}
