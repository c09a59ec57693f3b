import type { RenderedPost } from '../../content/source.ts';
import type { SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { differs } from '../../domain/fields.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { SearchIndexRepository } from '../search/search-index-repository.ts';
import type { TagRepository } from '../tags/tag-repository.ts';
import { lockEditablePost } from './editable-post.ts';
import type { PostBodyRepository } from './post-body-repository.ts';
import { postEvent } from './post-events.ts';
import type { PostRepository } from './post-repository.ts';
import { PostChangedMeanwhile } from './post-saving-service.ts';
import { type Post, type PostDetails, summaryOf } from './post.ts';
import type { RevisionRepository } from './revision-repository.ts';

/** What a new version stores besides the post's own row. */
interface Version {
  readonly editor: SignedIn;
  readonly content: string;
  /** Null if the content and its format are those of the version before. */
  readonly rendered: RenderedPost | null;
  /** Null if the tags are those of the version before. */
  readonly tags: readonly string[] | null;
}

/** Stores a new version of a post, with its html, tags and search index, and records the event. */
export class PostVersionService {
  constructor(
    private readonly posts: PostRepository,
    private readonly revisions: RevisionRepository,
    private readonly bodies: PostBodyRepository,
    private readonly tags: TagRepository,
    private readonly index: SearchIndexRepository,
    private readonly clock: Clock,
  ) {}

  /** Serializes the edits of a post. Take this lock before reading the post to edit. */
  lock(tx: Transaction, id: number): Promise<void> {
    return this.bodies.lock(tx, [id]);
  }

  /** For a post whose row has just been inserted. */
  async saveFirst(tx: Transaction, post: Post, version: Version): Promise<void> {
    await this.#saveBody(tx, post.id, version);
    await this.#saveRest(tx, post, version);
    tx.record(postEvent(null, post));
  }

  /** `read` is the post as it was read under `lock`. Returns the edited post. */
  async saveEdit(
    tx: Transaction,
    read: Post,
    details: Partial<PostDetails>,
    version: Version,
  ): Promise<Post> {
    // Indexing a long body takes a while, so it is done before the lock that comments wait for.
    await this.#saveBody(tx, read.id, version);
    const post = await lockEditablePost(this.posts, tx, version.editor, read.id);
    const { authorId, hasBeenPublic } = read;
    if (differs(post, { authorId, hasBeenPublic })) throw new PostChangedMeanwhile();

    const summary = version.rendered && summaryOf(version.rendered);
    const edited = post.edit({ ...details, ...summary }, this.clock.now());
    await this.posts.update(tx, post, edited);
    await this.#saveRest(tx, edited, version);
    tx.record(postEvent(post, edited));
    return edited;
  }

  async #saveBody(tx: Transaction, id: number, { rendered }: Version): Promise<void> {
    if (!rendered) return;
    const bodies = [{ ...rendered, id }];
    await Promise.all([this.bodies.set(tx, bodies), this.index.setBodies(tx, bodies)]);
  }

  async #saveRest(tx: Transaction, post: Post, { editor, content, tags: names }: Version) {
    const { id, version, title, customExcerpt, format, updatedAt: createdAt } = post;
    const revision = {
      postId: id,
      version,
      title,
      format,
      createdAt,
      editorId: editor.id,
      content,
    };
    await this.revisions.insert(tx, revision);
    if (names) await this.tags.setForPost(tx, id, names);
    const [tags = []] = await this.tags.ofPosts([id], tx);
    const tagNames = tags.map(({ name }) => name);
    await this.index.setHeads(tx, [{ id, title, customExcerpt, tagNames }]);
  }
}
