import { counted } from '../../content/counted.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import type { Site } from '../../domain/site.ts';
import { isStorable } from '../../domain/text.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import type { BlogDiscussion, BlogItem, BlogPost, BlogSite } from '../blog-model.ts';
import { OldAddresses } from '../old-addresses.ts';
import { prefetch } from '../prefetch.ts';
import { AuthorImporter } from './author-importer.ts';
import { CommentImporter, type CommentsOfPost } from './comment-importer.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { StoredAuthor } from './import-repository.ts';
import type { ImportedBlog, ImportedPost } from './imported-blog.ts';
import { matchDiscussions } from './match-discussions.ts';
import { ModerationImporter, type ModerationParts } from './moderation-importer.ts';
import { signInSteps } from './next-steps.ts';
import { PatternFinder } from './pattern-finder.ts';
import { PostImporter } from './post-importer.ts';
import { PostPreparer, type PreparedPost, type PreparerParts } from './post-preparer.ts';
import { SiteImporter, type SiteParts } from './site-importer.ts';
import { TagImporter } from './tag-importer.ts';
import { UploadImporter, type UploadParts } from './upload-importer.ts';

interface ImportContext extends SiteParts, UploadParts, ModerationParts, PreparerParts {
  readonly recountReplies: (parentIds: readonly number[]) => Promise<void>;
  /** The site before the import. */
  readonly site: Site;
  readonly appliesSettings: boolean;
  readonly baseUrl: string | undefined;
  readonly downloadsMedia: boolean;
  readonly storedAuthors: readonly StoredAuthor[];
}

interface Batch {
  readonly newPosts: readonly PreparedPost[];
  readonly onStoredPosts: readonly (CommentsOfPost & {
    readonly oldAddresses?: readonly string[];
  })[];
}

/** Weights are in characters. Only a few batches are in memory at a time. */
const BATCH_WEIGHT = 1_000_000;
const ROW_WEIGHT = 500;

/** Runs one import in its transaction. Each batch is read, normalized, rendered and stored. */
export class BlogImporter {
  readonly #now = new Date();
  readonly #authors: AuthorImporter;
  readonly #preparer: PostPreparer;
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
    this.#preparer = new PostPreparer(context, this.#authors, this.#now);
    this.#tags = new TagImporter(imports, report);
    this.#siteImporter = new SiteImporter(context);
    this.#site = context.site;
    this.#posts = new PostImporter(imports, report, this.#tags);
    this.#comments = new CommentImporter(imports, report);
  }

  /** The steps are pipelined, so this thread, the renderer and the database work in parallel. */
  async run(items: AsyncIterable<BlogItem>): Promise<ImportedBlog> {
    const { tx, imports, report, appliesSettings, mediaDir } = this.context;
    const read = prefetch(inBatches(items, BATCH_WEIGHT, weigh));
    for await (const batch of prefetch(this.#prepare(read))) await this.#store(batch);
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
    await new ModerationImporter(this.context).finish(this.#source);
    const hasSettings = Object.values(this.#source?.settings ?? {}).some(Boolean);
    if (appliesSettings && !hasSettings && report.settings.length === 0)
      report.skip('the settings', 'This source has none');
    if (report.createdAnything || hasNewTags || hasNewAddresses || this.#posts.hasAddedAddresses)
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
      const { newPosts, onStoredPosts } = await this.#preparePosts(posts);
      const matched = await this.#prepareDiscussions(discussions);
      yield { newPosts, onStoredPosts: [...onStoredPosts, ...matched] };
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

  #rememberForRelinking(post: BlogPost, uid: string, item: string, isNew: boolean): void {
    if (!this.#old) return;
    this.#patterns?.add(post);
    // The texts are cloned, because a substring keeps its whole parent string in memory.
    const texts = structuredClone({ item, address: post.oldAddresses[0] });
    const keepsLinks = post.keepsLinks ?? !this.#source?.oldLocation;
    this.#imported.set(uid, { ...texts, isNew, keepsLinks, findFile: post.findFile });
  }

  async #preparePosts(posts: readonly BlogPost[]): Promise<Batch> {
    const { report, postIdsByUid } = this.context;
    const defaults = { site: this.#site, ownerName: this.#source?.ownerName };
    const normalized = [];
    const onStoredPosts = [];
    for (const source of posts) {
      const normalizer = new ImportNormalizer(labelOf(source), report);
      const { item } = normalizer;
      const uid = this.#preparer.uidOf(source, normalizer);
      const postId = postIdsByUid.get(uid);
      this.#rememberForRelinking(source, uid, item, postId === undefined);
      if (postId === undefined) {
        normalized.push(...(await this.#preparer.newPost(source, uid, normalizer, defaults)));
        continue;
      }
      report.posts.unchanged++;
      if (source.authorKey === undefined) this.#authors.matchFallback();
      onStoredPosts.push({
        postId,
        isNew: false,
        comments: await this.#preparer.comments(source.comments, item),
        oldAddresses: this.#old ? source.oldAddresses : [],
      });
    }
    return { newPosts: await this.#preparer.render(normalized), onStoredPosts };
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
        const prepared = await this.#preparer.comments(comments, address);
        matched.push({ postId, isNew: false, comments: prepared });
      }
    }
    return matched;
  }

  async #store({ newPosts, onStoredPosts }: Batch): Promise<void> {
    const withIds = await this.context.imports.withIds('posts', newPosts);
    const ids = new Map<string | null, number>(withIds.map(({ uid, id }) => [uid, id]));
    const posts = withIds.map((post) => ({
      ...post,
      originalId: ids.get(post.originalUid) ?? null,
    }));
    const onNewPosts = posts.map(({ id, comments }) => ({ postId: id, isNew: true, comments }));
    await Promise.all([
      this.#posts.add(posts),
      this.#comments.add([...onNewPosts, ...onStoredPosts]),
    ]);
    await this.#posts.addMissingAddresses(onStoredPosts);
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
