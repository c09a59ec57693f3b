import type { Renderer } from '../../content/renderer.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Site } from '../../domain/site.ts';
import { countsOf } from '../../modules/comments/comment-counts.ts';
import { NEW_DRAFT } from '../../modules/posts/post.ts';
import type { BlogComment, BlogPost, BlogWorkingCopy } from '../blog-model.ts';
import type { AuthorImporter } from './author-importer.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';
import type { NewComment, NewPost } from './import-repository.ts';
import { normalizeComments, type NormalizedComment } from './normalize-comments.ts';
import { normalizePost } from './normalize-post.ts';
import { DistinctUids } from './uids.ts';

export interface PreparerParts {
  readonly renderer: Renderer;
  readonly report: ImportReport;
  /** The author of posts that name none. If it is null, the import creates an author. */
  readonly ownerId: number | null;
  /** The posts that were stored before the import. */
  readonly postIdsByUid: ReadonlyMap<string, number>;
}

/** What a post gets if it has no language or no author. The source's site can change both. */
interface PostDefaults {
  readonly site: Site;
  /** The name for an author that the import creates. */
  readonly ownerName: string | undefined;
}

/** A working copy names its original by uid, since neither has an id yet. */
interface UnrenderedPost extends Omit<NewPost, 'rendered' | 'originalId'> {
  readonly comments: readonly NewComment[];
  readonly originalUid: string | null;
}

export type PreparedPost = UnrenderedPost & Pick<NewPost, 'rendered'>;

const NO_ORIGINAL = { originalUid: null, originalDate: null, baseVersion: null };
/** The renderer refuses to queue more than 128 comments of the greatest length. */
const RENDER_BATCH_SIZE = 100;

/** Normalizes and renders posts and comments, so that they are ready to be stored. */
export class PostPreparer {
  readonly #uids = new DistinctUids();

  constructor(
    private readonly parts: PreparerParts,
    private readonly authors: AuthorImporter,
    private readonly now: Date,
  ) {}

  /** Call it once for each post, because a key that is repeated gets another uid. */
  uidOf({ key }: Pick<BlogPost, 'key'>, normalizer: ImportNormalizer): string {
    return this.#uids.next(key, normalizer);
  }

  /** Returns the post with its comments, and then its working copy if it has one. */
  async newPost(
    source: BlogPost,
    uid: string,
    normalizer: ImportNormalizer,
    { site, ownerName }: PostDefaults,
  ): Promise<UnrenderedPost[]> {
    const fields = this.#normalize(source, uid, normalizer, site);
    const authorId = await this.#authorOf(source, normalizer, ownerName);
    const coauthorIds = this.#coauthorsOf(source, authorId, normalizer);
    const comments = await this.comments(source.comments, normalizer.item, fields.createdAt);
    const post = {
      ...fields,
      authorId,
      coauthorIds,
      comments,
      ...countsOf(comments),
      ...NO_ORIGINAL,
    };
    const copy = source.workingCopy && this.#normalizeCopy(source.workingCopy, post, site);
    return copy ? [post, copy] : [post];
  }

  render(posts: readonly UnrenderedPost[]): Promise<PreparedPost[]> {
    const { renderer } = this.parts;
    return Promise.all(
      posts.map(async (post) => ({ ...post, rendered: await renderer.post(post) })),
    );
  }

  /** `item` names their post in notes, and `date` is for a comment that has none. */
  async comments(
    comments: readonly BlogComment[],
    item: string,
    date = this.now,
  ): Promise<NewComment[]> {
    const { report: notes, renderer } = this.parts;
    const authorIdOf = (key: string | undefined) => this.authors.idOf(key);
    const normalized = normalizeComments(comments, {
      item,
      date,
      now: this.now,
      notes,
      authorIdOf,
    });
    const render = async (comment: NormalizedComment) => ({
      ...comment,
      html: comment.status === 'DELETED' ? '' : await renderer.comment(comment),
    });
    const rendered = [];
    for (let start = 0; start < normalized.length; start += RENDER_BATCH_SIZE) {
      const batch = normalized.slice(start, start + RENDER_BATCH_SIZE);
      rendered.push(...(await Promise.all(batch.map(render))));
    }
    return rendered;
  }

  #normalize(source: BlogPost, uid: string, normalizer: ImportNormalizer, site: Site) {
    const post = normalizePost(source, normalizer, this.now);
    const revisions = post.revisions.map(({ editorKey, isAutosave = false, ...revision }) => ({
      ...revision,
      isAutosave,
      editorId: this.authors.idOf(editorKey),
    }));
    return {
      ...post,
      uid,
      item: normalizer.item,
      revisions,
      language: site.languageOf(post),
    };
  }

  #normalizeCopy(
    source: BlogWorkingCopy,
    original: UnrenderedPost,
    site: Site,
  ): UnrenderedPost | null {
    const { report, postIdsByUid } = this.parts;
    const normalizer = new ImportNormalizer(`working copy of ${original.item}`, report);
    const uid = this.uidOf(source, normalizer);
    const isPublic = original.status === 'PUBLISHED';
    const originalDate = isPublic ? original.publishedAt : original.formerPublishedAt;
    if (!originalDate || postIdsByUid.has(uid)) {
      report.skip(normalizer.item, 'Its post was never public, or another post has its id');
      return null;
    }
    const copy = this.#normalize(
      { ...source, type: 'post', oldAddresses: [] },
      uid,
      normalizer,
      site,
    );
    // A copy whose time has passed stays scheduled, and a server then publishes it.
    const publishedAt = isPublic ? copy.publishedAt : null;
    const { kind, authorId, coauthorIds, featured } = original;
    return {
      ...copy,
      ...NEW_DRAFT,
      ...countsOf([]),
      kind,
      authorId,
      coauthorIds,
      featured,
      version: copy.version,
      status: publishedAt ? 'SCHEDULED' : 'DRAFT',
      publishedAt,
      comments: [],
      originalUid: original.uid,
      originalDate,
      baseVersion: source.baseVersion,
    };
  }

  #coauthorsOf(
    { coauthorKeys = [] }: BlogPost,
    authorId: number,
    normalizer: ImportNormalizer,
  ): number[] {
    const ids = new Set([authorId]);
    for (const key of coauthorKeys) {
      const id = this.authors.idOf(key);
      if (id !== null && ids.size < LIMITS.authorsPerPost) ids.add(id);
      else
        normalizer.warn(
          'A co-author who is not in the source, or over the limit, was left out',
          key,
        );
    }
    return [...ids].slice(1);
  }

  async #authorOf(
    { authorKey }: BlogPost,
    normalizer: ImportNormalizer,
    ownerName: string | undefined,
  ): Promise<number> {
    const id = this.authors.idOf(authorKey);
    if (id === null && authorKey) normalizer.warn('Its author is not in the source', authorKey);
    return id ?? this.parts.ownerId ?? this.authors.fallbackId(ownerName);
  }
}
