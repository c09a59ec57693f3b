import type { Renderer } from '../../content/renderer.ts';
import type { Site } from '../../domain/site.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import { oneAhead } from '../batches.ts';
import type { BlogComment, BlogDiscussion, BlogItem, BlogPost } from '../blog-model.ts';
import { AuthorImporter } from './author-importer.ts';
import { CommentImporter, type CommentsOfPost } from './comment-importer.ts';
import { Fitter } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository, StoredAuthor } from './import-repository.ts';
import { matchDiscussions } from './match-discussions.ts';
import type { NewPost, RenderedComment } from './new-rows.ts';
import { fitComments, type FittedComment } from './normalize-comments.ts';
import { fitPost } from './normalize-post.ts';
import { PostImporter } from './post-importer.ts';
import { DistinctUids } from './uids.ts';

export interface ImportSetting {
  readonly imports: ImportRepository;
  readonly recountReplies: (parentIds: readonly number[]) => Promise<void>;
  readonly renderer: Renderer;
  readonly site: Site;
  readonly report: ImportReport;
  /** Who gets the posts that name no author. Null for an author made for the import. */
  readonly ownerId: number | null;
  readonly storedAuthors: readonly StoredAuthor[];
  readonly postIdsByUid: ReadonlyMap<string, number>;
}

interface Batch {
  readonly newPosts: readonly (NewPost & { readonly comments: readonly RenderedComment[] })[];
  readonly onOldPosts: readonly CommentsOfPost[];
}

/** In characters. A handful of batches are in memory at a time. */
const BATCH_WEIGHT = 1_000_000;
const ROW_WEIGHT = 500;
/** The renderer refuses to queue more than 128 comments of the greatest length. */
const COMMENTS_AT_ONCE = 100;

/** One import, within its transaction. Each batch is read, then fitted and rendered, then stored. */
export class BlogImporter {
  readonly #now = new Date();
  readonly #postUids = new DistinctUids();
  readonly #authors: AuthorImporter;
  readonly #posts: PostImporter;
  readonly #comments: CommentImporter;

  constructor(private readonly setting: ImportSetting) {
    const { imports, report, storedAuthors } = setting;
    this.#authors = new AuthorImporter(imports, report, this.#now, storedAuthors);
    this.#posts = new PostImporter(imports, report);
    this.#comments = new CommentImporter(imports, report);
  }

  /** The three steps overlap, so that this thread, the renderer's and the database all have work. */
  async run(items: AsyncIterable<BlogItem>): Promise<void> {
    const read = oneAhead(inBatches(items, BATCH_WEIGHT, weigh));
    for await (const batch of oneAhead(this.#prepare(read))) await this.#store(batch);
    await this.#posts.finish();
    await this.setting.recountReplies(await this.#comments.finish());
  }

  async *#prepare(batches: AsyncIterable<readonly BlogItem[]>): AsyncGenerator<Batch> {
    for await (const items of batches) {
      await this.#authors.add(items.filter((item) => item.type === 'author'));
      const { newPosts, onOldPosts } = await this.#preparePosts(
        items.filter((item) => item.type === 'post'),
      );
      const discussions = await this.#prepareDiscussions(
        items.filter((item) => item.type === 'discussion'),
      );
      yield { newPosts, onOldPosts: [...onOldPosts, ...discussions] };
    }
  }

  async #preparePosts(posts: readonly BlogPost[]): Promise<Batch> {
    const { report, renderer, postIdsByUid } = this.setting;
    const fitted = [];
    const onOldPosts = [];
    for (const source of posts) {
      const fit = new Fitter(labelOf(source), report);
      const { item } = fit;
      const uid = this.#postUids.next(source.key, fit);
      const postId = postIdsByUid.get(uid);
      if (postId !== undefined) {
        report.posts.unchanged++;
        if (source.authorKey === undefined) this.#authors.recognizeStandIn();
        const comments = await this.#prepareComments(source.comments, item, this.#now);
        onOldPosts.push({ postId, isNew: false, comments });
        continue;
      }
      const post = fitPost(source, fit, this.#now);
      const authorId = await this.#authorOf(source, fit);
      const comments = await this.#prepareComments(source.comments, item, post.createdAt);
      const revisions = post.revisions.map(({ editorKey, ...revision }) => ({
        ...revision,
        editorId: this.#authors.idOf(editorKey),
      }));
      const commentCount = comments.filter(({ status }) => status === 'APPROVED').length;
      fitted.push({ ...post, uid, item, authorId, revisions, comments, commentCount });
    }
    const rendering = fitted.map(async (post) => ({
      ...post,
      rendered: await renderer.post(post),
    }));
    return { newPosts: await Promise.all(rendering), onOldPosts };
  }

  async #authorOf({ authorKey }: BlogPost, fit: Fitter): Promise<number> {
    const id = this.#authors.idOf(authorKey);
    if (id === null && authorKey) fit.warn('Its author is not in the source', authorKey);
    return id ?? this.setting.ownerId ?? this.#authors.standIn();
  }

  async #prepareDiscussions(discussions: readonly BlogDiscussion[]): Promise<CommentsOfPost[]> {
    const { imports, site, report } = this.setting;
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
  ): Promise<RenderedComment[]> {
    const { report: notes, renderer } = this.setting;
    const authorIdOf = (key: string | undefined) => this.#authors.idOf(key);
    const fitted = fitComments(comments, { item, date, notes, authorIdOf });
    const render = async (comment: FittedComment) => ({
      ...comment,
      html: comment.status === 'DELETED' ? '' : await renderer.comment(comment),
    });
    const rendered = [];
    for (let start = 0; start < fitted.length; start += COMMENTS_AT_ONCE) {
      rendered.push(
        ...(await Promise.all(fitted.slice(start, start + COMMENTS_AT_ONCE).map(render))),
      );
    }
    return rendered;
  }

  async #store({ newPosts, onOldPosts }: Batch): Promise<void> {
    const posts = await this.setting.imports.numbered('posts', newPosts);
    const onNewPosts = posts.map(({ id, comments }) => ({ postId: id, isNew: true, comments }));
    await Promise.all([this.#posts.add(posts), this.#comments.add([...onNewPosts, ...onOldPosts])]);
  }
}

function weigh(item: BlogItem): number {
  if (item.type === 'author') return ROW_WEIGHT;
  const bodies = item.type === 'post' ? [item, ...(item.revisions ?? [])] : [];
  return [...bodies, ...item.comments].reduce(
    (sum, { content }) => sum + ROW_WEIGHT + content.length,
    ROW_WEIGHT,
  );
}

function labelOf({ kind, title, slug, key }: BlogPost): string {
  return `${kind.toLowerCase()} "${title.trim() || slug || key}"`;
}
