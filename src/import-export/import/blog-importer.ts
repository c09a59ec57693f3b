import type { Renderer } from '../../content/renderer.ts';
import type { Site } from '../../domain/site.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import { oneAhead } from '../batches.ts';
import type { BlogComment, BlogDiscussion, BlogItem, BlogPost } from '../blog-model.ts';
import { AuthorImporter } from './author-importer.ts';
import { CommentImporter, type CommentsOfPost } from './comment-importer.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository, NewComment, NewPost, StoredAuthor } from './import-repository.ts';
import { matchDiscussions } from './match-discussions.ts';
import { normalizeComments, type NormalizedComment } from './normalize-comments.ts';
import { normalizePost } from './normalize-post.ts';
import { PostImporter } from './post-importer.ts';
import { DistinctUids } from './uids.ts';

export interface ImportContext {
  readonly imports: ImportRepository;
  readonly recountReplies: (parentIds: readonly number[]) => Promise<void>;
  readonly renderer: Renderer;
  readonly site: Site;
  readonly report: ImportReport;
  /** The author of posts that name none. If it is null, the import creates an author. */
  readonly ownerId: number | null;
  readonly storedAuthors: readonly StoredAuthor[];
  readonly postIdsByUid: ReadonlyMap<string, number>;
}

interface Batch {
  readonly newPosts: readonly (NewPost & { readonly comments: readonly NewComment[] })[];
  readonly onOldPosts: readonly CommentsOfPost[];
}

/** Weights are in characters. Only a few batches are in memory at a time. */
const BATCH_WEIGHT = 1_000_000;
const ROW_WEIGHT = 500;
/** The renderer refuses to queue more than 128 comments of the greatest length. */
const RENDER_BATCH_SIZE = 100;

/** Runs one import in its transaction. Each batch is read, normalized, rendered and stored. */
export class BlogImporter {
  readonly #now = new Date();
  readonly #postUids = new DistinctUids();
  readonly #authors: AuthorImporter;
  readonly #posts: PostImporter;
  readonly #comments: CommentImporter;

  constructor(private readonly context: ImportContext) {
    const { imports, report, storedAuthors } = context;
    this.#authors = new AuthorImporter(imports, report, this.#now, storedAuthors);
    this.#posts = new PostImporter(imports, report);
    this.#comments = new CommentImporter(imports, report);
  }

  /** The steps are pipelined, so this thread, the renderer and the database work in parallel. */
  async run(items: AsyncIterable<BlogItem>): Promise<void> {
    const read = oneAhead(inBatches(items, BATCH_WEIGHT, weigh));
    for await (const batch of oneAhead(this.#prepare(read))) await this.#store(batch);
    await this.#posts.finish();
    await this.context.recountReplies(await this.#comments.finish());
  }

  async *#prepare(batches: AsyncIterable<readonly BlogItem[]>): AsyncGenerator<Batch> {
    for await (const items of batches) {
      await this.#authors.add(items.filter((item) => item.type === 'author'));
      const posts = items.filter((item) => item.type === 'post');
      const discussions = items.filter((item) => item.type === 'discussion');
      const { newPosts, onOldPosts } = await this.#preparePosts(posts);
      const matched = await this.#prepareDiscussions(discussions);
      yield { newPosts, onOldPosts: [...onOldPosts, ...matched] };
    }
  }

  async #preparePosts(posts: readonly BlogPost[]): Promise<Batch> {
    const { report, renderer, postIdsByUid } = this.context;
    const normalized = [];
    const onOldPosts = [];
    for (const source of posts) {
      const normalizer = new ImportNormalizer(labelOf(source), report);
      const { item } = normalizer;
      const uid = this.#postUids.next(source.key, normalizer);
      const postId = postIdsByUid.get(uid);
      if (postId !== undefined) {
        report.posts.unchanged++;
        if (source.authorKey === undefined) this.#authors.matchFallback();
        const comments = await this.#prepareComments(source.comments, item, this.#now);
        onOldPosts.push({ postId, isNew: false, comments });
        continue;
      }
      const post = normalizePost(source, normalizer, this.#now);
      const authorId = await this.#authorOf(source, normalizer);
      const comments = await this.#prepareComments(source.comments, item, post.createdAt);
      const revisions = post.revisions.map(({ editorKey, ...revision }) => ({
        ...revision,
        editorId: this.#authors.idOf(editorKey),
      }));
      const commentCount = comments.filter(({ status }) => status === 'APPROVED').length;
      normalized.push({ ...post, uid, item, authorId, revisions, comments, commentCount });
    }
    const rendering = normalized.map(async (post) => ({
      ...post,
      rendered: await renderer.post(post),
    }));
    return { newPosts: await Promise.all(rendering), onOldPosts };
  }

  async #authorOf({ authorKey }: BlogPost, normalizer: ImportNormalizer): Promise<number> {
    const id = this.#authors.idOf(authorKey);
    if (id === null && authorKey) normalizer.warn('Its author is not in the source', authorKey);
    return id ?? this.context.ownerId ?? this.#authors.fallbackId();
  }

  async #prepareDiscussions(discussions: readonly BlogDiscussion[]): Promise<CommentsOfPost[]> {
    const { imports, site, report } = this.context;
    const addresses = discussions.map(({ address }) => address);
    const postIds = await matchDiscussions(addresses, site, imports);
    const matched = [];
    for (const { address, comments } of discussions) {
      const postId = postIds.get(address);
      if (postId === undefined) {
        const detail = `${comments.length} comment${comments.length === 1 ? '' : 's'}`;
        report.skip(`thread ${address}`, 'No post matches its address', detail);
      } else {
        const prepared = await this.#prepareComments(comments, address, this.#now);
        matched.push({ postId, isNew: false, comments: prepared });
      }
    }
    return matched;
  }

  async #prepareComments(
    comments: readonly BlogComment[],
    item: string,
    date: Date,
  ): Promise<NewComment[]> {
    const { report: notes, renderer } = this.context;
    const authorIdOf = (key: string | undefined) => this.#authors.idOf(key);
    const normalized = normalizeComments(comments, { item, date, notes, authorIdOf });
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

  async #store({ newPosts, onOldPosts }: Batch): Promise<void> {
    const posts = await this.context.imports.withIds('posts', newPosts);
    const onNewPosts = posts.map(({ id, comments }) => ({ postId: id, isNew: true, comments }));
    await Promise.all([this.#posts.add(posts), this.#comments.add([...onNewPosts, ...onOldPosts])]);
  }
}

function weigh(item: BlogItem): number {
  if (item.type === 'author') return ROW_WEIGHT;
  const bodies = item.type === 'post' ? [item, ...(item.revisions ?? [])] : [];
  const rows = [...bodies, ...item.comments];
  return rows.reduce((sum, { content }) => sum + ROW_WEIGHT + content.length, ROW_WEIGHT);
}

function labelOf({ kind, title, slug, key }: BlogPost): string {
  return `${kind.toLowerCase()} "${title.trim() || slug || key}"`;
}
