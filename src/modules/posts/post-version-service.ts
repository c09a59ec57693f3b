import type { RenderedPost } from '../../content/source.ts';
import type { SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { differs } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { MediaUseRepository } from '../media/media-use-repository.ts';
import { uploadKeysOf } from '../media/media-uses.ts';
import type { SearchIndexRepository } from '../search/search-index-repository.ts';
import type { PostTagRepository } from '../tags/post-tag-repository.ts';
import { type TagChoice, tagChoiceOf } from '../tags/tag-choice.ts';
import type { Tag } from '../tags/tag.ts';
import type { CustomFieldRepository } from './custom-field-repository.ts';
import type { CustomField } from './custom-fields.ts';
import { lockEditablePost, savePost } from './editable-post.ts';
import type { PostBodyRepository } from './post-body-repository.ts';
import { postEvent } from './post-events.ts';
import type { PostRepository } from './post-repository.ts';
import { PostChangedMeanwhile } from './post-saving-service.ts';
import { type Post, type PostDetails, type Revision, summaryOf } from './post.ts';
import type { RevisionRepository } from './revision-repository.ts';

/** What a post has besides its own row. */
interface PostParts {
  readonly content: string;
  readonly tags: TagChoice;
  readonly customFields: readonly CustomField[];
}

export interface StoredParts extends PostParts {
  readonly revision: Revision;
  /** The tags that `tags` stands for. */
  readonly tagEntities: readonly Tag[];
}

interface Version extends PostParts {
  /** Null if the content, its format and its language are those of the version before. */
  readonly rendered: RenderedPost | null;
  /** The post's language, by which its title and tags are indexed. */
  readonly language: string;
  readonly editorId: number | null;
  readonly isAutosave?: boolean;
}

interface Edit {
  /** The post and its parts before the edit. They must have been read under `lock`. */
  readonly before: Post;
  readonly stored: StoredParts;
  readonly details: Partial<PostDetails>;
  readonly version: Version;
}

/** Stores a new version of a post, with its html, tags and indexes, and records the event. */
export class PostVersionService {
  constructor(
    private readonly posts: PostRepository,
    private readonly revisions: RevisionRepository,
    private readonly bodies: PostBodyRepository,
    private readonly fields: CustomFieldRepository,
    private readonly postTags: PostTagRepository,
    private readonly index: SearchIndexRepository,
    private readonly mediaUses: MediaUseRepository,
    private readonly clock: Clock,
  ) {}

  /** Serializes the edits of each post. Take this lock before reading a post to edit. */
  lock(tx: Transaction, ...ids: number[]): Promise<void> {
    return this.bodies.lock(tx, ids);
  }

  /** The post must have been read under `lock`. */
  async partsOf(tx: Transaction, { id, version }: Post): Promise<StoredParts> {
    const [revision, [tagEntities = []], customFields] = await Promise.all([
      this.revisions.find(tx, { postId: id, version }),
      this.postTags.ofPosts([id], tx),
      this.fields.ofPost(tx, id),
    ]);
    if (!revision) throw new PostChangedMeanwhile();
    return {
      content: revision.content,
      tags: tagChoiceOf(tagEntities),
      customFields,
      revision,
      tagEntities,
    };
  }

  /** For a post whose row has just been inserted. */
  async saveFirst(tx: Transaction, post: Post, version: Version): Promise<void> {
    await this.#saveBody(tx, post.id, version);
    await this.#saveRest(tx, post, version, { tags: tagChoiceOf([]), customFields: [] });
    tx.record(postEvent(null, post));
  }

  /**
   * Returns the edited post. Throws `PostChangedMeanwhile` if its status, slug or authors changed
   * since it was read.
   */
  async saveEdit(
    tx: Transaction,
    actor: SignedIn,
    { before, stored, details, version }: Edit,
  ): Promise<Post> {
    // Indexing a long body takes a while, so it is done before the lock that comments wait for.
    await this.#saveBody(tx, before.id, version);
    const post = await lockEditablePost(this.posts, tx, actor, before.id);
    const { slug, status, hasBeenPublic, editorialFields } = before;
    if (differs(post, { slug, status, hasBeenPublic, editorialFields }))
      throw new PostChangedMeanwhile();

    const summary = version.rendered && summaryOf(version.rendered);
    const edited = post.edit({ ...details, ...summary }, this.clock.now());
    const isEdited = differs(post, edited.editableFields) || partsDiffer(stored, version);
    await savePost(this.posts, tx, post, edited, { isEdited });
    if (replacesLastRevision(version, stored.revision, edited.updatedAt))
      await this.revisions.delete(tx, stored.revision);
    await this.#saveRest(tx, edited, version, stored);
    return edited;
  }

  /** Deletes a locked post, and the tags that only it and its working copy had. */
  async delete(tx: Transaction, post: Post): Promise<void> {
    const copy = await this.posts.lockWorkingCopy(tx, post.id);
    for (const { id } of copy ? [copy, post] : [post])
      await this.postTags.set(tx, id, tagChoiceOf([]));
    await this.posts.delete(tx, post.id);
  }

  async #saveBody(tx: Transaction, id: number, { rendered }: Version): Promise<void> {
    if (!rendered) return;
    const bodies = [{ ...rendered, id }];
    await Promise.all([this.bodies.set(tx, bodies), this.index.setBodies(tx, bodies)]);
  }

  async #saveRest(
    tx: Transaction,
    post: Post,
    version: Version,
    before: Omit<PostParts, 'content'>,
  ) {
    const { id, title, format } = post;
    const { content, tags, customFields, language, editorId, isAutosave = false } = version;
    const revision = { postId: id, version: post.version, createdAt: post.updatedAt };
    await this.revisions.insert(tx, { ...revision, title, format, content, editorId, isAutosave });
    if (differs(before, { tags })) await this.postTags.set(tx, id, tags);
    if (differs(before, { customFields })) await this.fields.set(tx, id, customFields);
    await Promise.all([
      this.mediaUses.setKeysOfPost(tx, id, uploadKeysOf(post, version)),
      this.index.refreshHeads(tx, [id], language),
    ]);
  }
}

export function partsDiffer(
  stored: PostParts,
  { content, tags, customFields }: PostParts,
): boolean {
  return differs(stored, { content, tags, customFields });
}

/** An autosave replaces the last revision, if that is a recent autosave by the same person. */
function replacesLastRevision(version: Version, last: Revision, now: Date): boolean {
  const isRecent = now.getTime() - last.createdAt.getTime() < LIMITS.autosaveMinutes * 60_000;
  return (
    Boolean(version.isAutosave) && last.isAutosave && last.editorId === version.editorId && isRecent
  );
}
