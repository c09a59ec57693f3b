import { counted } from '../../content/counted.ts';
import type { Renderer } from '../../content/renderer.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Site } from '../../domain/site.ts';
import { isStorable } from '../../domain/text.ts';
import { countsOf } from '../../modules/comments/comment-counts.ts';
import { NEW_DRAFT } from '../../modules/posts/post.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import { oneAhead } from '../batches.ts';
import type {
  BlogComment,
  BlogDiscussion,
  BlogItem,
  BlogPost,
  BlogSite,
  BlogWorkingCopy,
} from '../blog-model.ts';
import { OldAddresses } from '../old-addresses.ts';
import { AuthorImporter } from './author-importer.ts';
import { CommentImporter, type CommentsOfPost } from './comment-importer.ts';
import { DiscussionImporter, type DiscussionParts } from './discussion-importer.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { NewComment, NewPost, StoredAuthor } from './import-repository.ts';
import type { ImportedBlog, ImportedPost } from './imported-blog.ts';
import { matchDiscussions } from './match-discussions.ts';
import { signInSteps } from './next-steps.ts';
import { normalizeComments, type NormalizedComment } from './normalize-comments.ts';
import { normalizePost } from './normalize-post.ts';
import { PatternFinder } from './pattern-finder.ts';
import { PostImporter } from './post-importer.ts';
import { SiteImporter, type SiteParts } from './site-importer.ts';
import { TagImporter } from './tag-importer.ts';
import { DistinctUids } from './uids.ts';
import { UploadImporter, type UploadParts } from './upload-importer.ts';

export interface ImportContext extends SiteParts, UploadParts, DiscussionParts {
  readonly recountReplies: (parentIds: readonly number[]) => Promise<void>;
  readonly renderer: Renderer;
  /** The site before the import. */
  readonly site: Site;
  readonly appliesSettings: boolean;
  readonly baseUrl: string | undefined;
  readonly downloadsMedia: boolean;
  /** The author of posts that name none. If it is null, the import creates an author. */
  readonly ownerId: number | null;
  readonly storedAuthors: readonly StoredAuthor[];
  readonly postIdsByUid: ReadonlyMap<string, number>;
}

/** A working copy names its original by uid, since neither has an id yet. */
interface Unrendered extends Omit<NewPost, 'rendered' | 'originalId'> {
  readonly comments: readonly NewComment[];
  readonly originalUid: string | null;
}

const NO_ORIGINAL = { originalUid: null, originalDate: null, baseVersion: null };

interface Batch {
  readonly newPosts: readonly (Unrendered & Pick<NewPost, 'rendered'>)[];
  readonly onOldPosts: readonly (CommentsOfPost & { readonly oldAddresses?: readonly string[] })[];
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
  readonly #tags: TagImporter;
  readonly #siteImporter: SiteImporter;
  #site: Site;
  #source: BlogSite | undefined;
  #old: OldAddresses | undefined;
  #patterns: PatternFinder | undefined;
  readonly #imported = new Map<string, Omit<ImportedPost, 'id'>>();

  constructor(private readonly context: ImportContext) {
    const { imports, report, storedAuthors } = context;
    this.#authors = new AuthorImporter(imports, report, this.#now, storedAuthors);
    this.#tags = new TagImporter(imports, report);
    this.#siteImporter = new SiteImporter(context);
    this.#site = context.site;
    this.#posts = new PostImporter(imports, report, this.#tags);
    this.#comments = new CommentImporter(imports, report);
  }

  /**
   * The steps are pipelined, so this thread, the renderer and the database work in parallel.
   */
  async run(items: AsyncIterable<BlogItem>): Promise<ImportedBlog> {
    const { tx, imports, report, appliesSettings, mediaDir } = this.context;
    const read = oneAhead(inBatches(items, BATCH_WEIGHT, weigh));
    for await (const batch of oneAhead(this.#prepare(read))) await this.#store(batch);
    const uploads = new UploadImporter(this.context, (key) => this.#authors.idOf(key), this.#now);
    const listed = this.#source?.uploads ?? [];
    await uploads.add(listed);
    if (mediaDir !== undefined && listed.length === 0 && !this.#old)
      report.skip('the uploads', 'This source lists none');
    await this.#posts.finish();
    await this.context.recountReplies(await this.#comments.finish());
    const hasNewTags = await this.#tags.finish();
    if (this.#patterns) await this.#siteImporter.applySettings(this.#patterns.settings(report));
    const hasNewAddresses = await this.#siteImporter.finish(this.#source, this.#tags, this.#old);
    await new DiscussionImporter(this.context).finish(this.#source);
    const hasSettings = Object.values(this.#source?.settings ?? {}).some(Boolean);
    if (appliesSettings && !hasSettings && report.settings.length === 0)
      report.skip('the settings', 'This source has none');
    if (report.createdAnything || hasNewTags || hasNewAddresses || this.#posts.hasLaterAddresses)
      tx.record(BLOG_LOADED);
    report.nextSteps.push(...signInSteps(await imports.withoutPassword(this.#authors.ids)));
    return {
      old: this.#old,
      posts: this.#old ? await this.#importedPosts() : [],
      authorIds: this.#authors.ids,
      tagIds: this.#tags.ids,
      menuNames: this.#source?.menus?.map(({ name }) => name).filter(isStorable) ?? [],
      uploadKeys: listed.map(({ key }) => key),
      hasSettings: appliesSettings && hasSettings,
    };
  }

  async #importedPosts(): Promise<ImportedPost[]> {
    const ids = await this.context.imports.postIdsByUid();
    return [...this.#imported].flatMap(([uid, post]) => {
      const id = ids.get(uid);
      return id === undefined ? [] : { ...post, id };
    });
  }

  async *#prepare(batches: AsyncIterable<readonly BlogItem[]>): AsyncGenerator<Batch> {
    for await (const items of batches) {
      for (const item of items) if (item.type === 'site') await this.#readSite(item);
      await this.#authors.add(items.filter((item) => item.type === 'author'));
      const posts = items.filter((item) => item.type === 'post');
      const discussions = items.filter((item) => item.type === 'discussion');
      const { newPosts, onOldPosts } = await this.#preparePosts(posts);
      const matched = await this.#prepareDiscussions(discussions);
      yield { newPosts, onOldPosts: [...onOldPosts, ...matched] };
    }
  }

  async #readSite(source: BlogSite): Promise<void> {
    this.#source = source;
    this.#tags.declare(source.tags ?? []);
    const { appliesSettings, baseUrl, downloadsMedia } = this.context;
    // An export of Inkgraph may still name the pictures of a site before it.
    const location = source.oldLocation ?? (downloadsMedia ? { urls: [] } : undefined);
    this.#old = location && new OldAddresses(location, baseUrl);
    if (!appliesSettings) return;
    this.#site = await this.#siteImporter.applySettings(source.settings);
    if (this.#old && source.oldLocation)
      this.#patterns = new PatternFinder(this.#old, this.#site.zone);
  }

  /** Keeps what the second step needs to know of a post. */
  #remember(post: BlogPost, uid: string, item: string, isNew: boolean): void {
    if (!this.#old) return;
    this.#patterns?.add(post);
    // The texts are cloned, because a substring keeps its whole parent string in memory.
    const texts = structuredClone({ item, address: post.oldAddresses[0] });
    const keepsLinks = post.keepsLinks ?? !this.#source?.oldLocation;
    this.#imported.set(uid, { ...texts, isNew, keepsLinks, findFile: post.findFile });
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
      this.#remember(source, uid, item, postId === undefined);
      if (postId !== undefined) {
        report.posts.unchanged++;
        if (source.authorKey === undefined) this.#authors.matchFallback();
        const comments = await this.#prepareComments(source.comments, item, this.#now);
        onOldPosts.push({
          postId,
          isNew: false,
          comments,
          oldAddresses: this.#old ? source.oldAddresses : [],
        });
        continue;
      }
      const fields = this.#normalize(source, uid, normalizer);
      const authorId = await this.#authorOf(source, normalizer);
      const coauthorIds = this.#coauthorsOf(source, authorId, normalizer);
      const comments = await this.#prepareComments(source.comments, item, fields.createdAt);
      const post = {
        ...fields,
        authorId,
        coauthorIds,
        comments,
        ...countsOf(comments),
        ...NO_ORIGINAL,
      };
      normalized.push(post);
      const copy = source.workingCopy && this.#normalizeCopy(source.workingCopy, post);
      if (copy) normalized.push(copy);
    }
    const rendering = normalized.map(async (post) => ({
      ...post,
      rendered: await renderer.post(post),
    }));
    return { newPosts: await Promise.all(rendering), onOldPosts };
  }

  #normalize(source: BlogPost, uid: string, normalizer: ImportNormalizer) {
    const post = normalizePost(source, normalizer, this.#now);
    const revisions = post.revisions.map(({ editorKey, isAutosave = false, ...revision }) => ({
      ...revision,
      isAutosave,
      editorId: this.#authors.idOf(editorKey),
    }));
    return {
      ...post,
      uid,
      item: normalizer.item,
      revisions,
      language: this.#site.languageOf(post),
    };
  }

  #normalizeCopy(source: BlogWorkingCopy, original: Unrendered): Unrendered | null {
    const { report, postIdsByUid } = this.context;
    const normalizer = new ImportNormalizer(`working copy of ${original.item}`, report);
    const uid = this.#postUids.next(source.key, normalizer);
    const isPublic = original.status === 'PUBLISHED';
    const originalDate = isPublic ? original.publishedAt : original.formerPublishedAt;
    if (!originalDate || postIdsByUid.has(uid)) {
      report.skip(normalizer.item, 'Its post was never public, or another post has its id');
      return null;
    }
    const copy = this.#normalize({ ...source, type: 'post', oldAddresses: [] }, uid, normalizer);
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
      const id = this.#authors.idOf(key);
      if (id !== null && ids.size < LIMITS.authorsPerPost) ids.add(id);
      else
        normalizer.warn(
          'A co-author who is not in the source, or over the limit, was left out',
          key,
        );
    }
    return [...ids].slice(1);
  }

  async #authorOf({ authorKey }: BlogPost, normalizer: ImportNormalizer): Promise<number> {
    const id = this.#authors.idOf(authorKey);
    if (id === null && authorKey) normalizer.warn('Its author is not in the source', authorKey);
    return id ?? this.context.ownerId ?? this.#authors.fallbackId(this.#source?.ownerName);
  }

  async #prepareDiscussions(discussions: readonly BlogDiscussion[]): Promise<CommentsOfPost[]> {
    const { imports, report } = this.context;
    const addresses = discussions.map(({ address }) => address);
    const postIds = await matchDiscussions(addresses, this.#site, imports);
    const matched = [];
    for (const { address, comments } of discussions) {
      const postId = postIds.get(address);
      if (postId === undefined) {
        const detail = counted(comments.length, 'comment');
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
    const normalized = normalizeComments(comments, {
      item,
      date,
      now: this.#now,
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

  async #store({ newPosts, onOldPosts }: Batch): Promise<void> {
    const withIds = await this.context.imports.withIds('posts', newPosts);
    const ids = new Map<string | null, number>(withIds.map(({ uid, id }) => [uid, id]));
    const posts = withIds.map((post) => ({
      ...post,
      originalId: ids.get(post.originalUid) ?? null,
    }));
    const onNewPosts = posts.map(({ id, comments }) => ({ postId: id, isNew: true, comments }));
    await Promise.all([this.#posts.add(posts), this.#comments.add([...onNewPosts, ...onOldPosts])]);
    await this.#posts.addLaterAddresses(onOldPosts);
  }
}

function weigh(item: BlogItem): number {
  if (item.type === 'author' || item.type === 'site') return ROW_WEIGHT;
  const bodies = (item.type === 'post' ? [item, item.workingCopy] : []).flatMap((post) =>
    post ? [post, ...(post.revisions ?? [])] : [],
  );
  const rows = [...bodies, ...item.comments];
  return rows.reduce((sum, { content }) => sum + ROW_WEIGHT + content.length, ROW_WEIGHT);
}

function labelOf({ kind, title, slug, key }: BlogPost): string {
  return `${kind.toLowerCase()} "${title.trim() || slug || key}"`;
}
