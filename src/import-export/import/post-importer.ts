import type { Slug } from '../../domain/slug.ts';
import { foldCase, withoutDotOnI } from '../../domain/text.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository, NewPost } from './import-repository.ts';
import type { NormalizedTag } from './normalize-post.ts';
import { SlugAllocator, type SlugRequest } from './slug-allocator.ts';

interface PostSlugs extends SlugRequest, Pick<NewPost, 'item' | 'formerSlugs' | 'lastPublicSlug'> {
  readonly postId: number;
  readonly isDraft: boolean;
}

/**
 * Stores new posts. Slugs and tags are stored last, in `finish`, because another write that needs
 * the same slug or tag blocks until this transaction ends, and an import can take minutes.
 */
export class PostImporter {
  readonly #slugRequests: PostSlugs[] = [];
  readonly #tags = new Map<string, NormalizedTag>();
  readonly #tagsOfPosts: { postId: number; tags: NormalizedTag[] }[] = [];

  constructor(
    private readonly repository: ImportRepository,
    private readonly report: ImportReport,
  ) {}

  /** Sends the inserts before its first `await`, so later statements can refer to the posts. */
  async add(posts: readonly (NewPost & { id: number })[]): Promise<void> {
    await Promise.all([this.repository.insertPosts(posts), this.#addOldPaths(posts)]);
    for (const post of posts) {
      const { id: postId, item, formerSlugs, lastPublicSlug, tags } = post;
      const isDraft = post.status === 'DRAFT';
      const request = { ...post.slugRequest, postId, item, formerSlugs, lastPublicSlug, isDraft };
      // The request is cloned, because a substring keeps its whole parent string in memory.
      this.#slugRequests.push(structuredClone(request));
      this.#tagsOfPosts.push({ postId, tags: tags.map((tag) => this.#firstSpelling(tag)) });
    }
    this.report.posts.created += posts.length;
  }

  async finish(): Promise<void> {
    if (this.#slugRequests.length === 0) return;
    await this.#storeSlugs();
    await this.#storeTags();
  }

  async #addOldPaths(posts: readonly (NewPost & { id: number })[]): Promise<void> {
    const wanted = posts.flatMap(({ id, item, oldPaths }) =>
      oldPaths.map((path) => ({ path, postId: id, item })),
    );
    const owners = await this.repository.claimOldPaths(wanted);
    for (const { path, postId, item } of wanted) {
      if (owners.get(path) === postId) continue;
      this.report.warn(item, 'An old address already leads to another post', path);
    }
  }

  #firstSpelling(tag: NormalizedTag): NormalizedTag {
    const first = this.#tags.get(foldCase(tag.name)) ?? structuredClone(tag);
    this.#tags.set(foldCase(first.name), first);
    return first;
  }

  async #storeSlugs(): Promise<void> {
    const slugs = new SlugAllocator(await this.repository.postSlugs());
    // A public post has links pointing to it, so it gets its slug before a draft does.
    const requests = this.#slugRequests.sort((a, b) => Number(a.isDraft) - Number(b.isDraft));
    const former = new Map<Slug, number>();
    const claimFormerSlugs = () => {
      for (const { postId, item, formerSlugs } of requests) {
        for (const slug of formerSlugs) {
          if (slugs.claim(slug)) former.set(slug, postId);
          else this.report.warn(item, 'A former slug now belongs to another post', slug);
        }
      }
    };
    const current = slugs
      .allocate(requests, this.report, claimFormerSlugs)
      .map(([request, slug]) => {
        // A webhook must not identify this post by a slug that now belongs to another post.
        const { postId, lastPublicSlug: wanted } = request;
        const kept = wanted && former.get(wanted) === postId ? wanted : null;
        return { postId, slug, lastPublicSlug: wanted === request.slug ? slug : kept };
      });
    const formerRows = [...former].map(([slug, postId]) => ({ slug, postId }));
    await this.repository.setSlugs(current, formerRows);
  }

  async #storeTags(): Promise<void> {
    const stored = await this.repository.tags();
    const ids = new Map(stored.map(({ nameKey, id }) => [nameKey, id]));
    // `İzmir` and `izmir` are one tag, unless the source gives the second its own slug.
    const firstKeys = new Map(stored.map(({ nameKey }) => [withoutDotOnI(nameKey), nameKey]));
    const unknown: NormalizedTag[] = [];
    for (const [key, tag] of this.#tags) {
      const isFirst = !firstKeys.has(withoutDotOnI(key));
      if (isFirst) firstKeys.set(withoutDotOnI(key), key);
      if (!ids.has(key) && (isFirst || tag.isGiven)) unknown.push(tag);
    }
    const slugs = new SlugAllocator(stored.map(({ slug }) => slug));
    const withIds = await this.repository.withIds('tags', unknown);
    const requests = withIds.map((tag) => ({ ...tag, item: `tag "${tag.name}"` }));
    const made = slugs.allocate(requests, this.report).map(([tag, slug]) => {
      ids.set(foldCase(tag.name), tag.id);
      return { ...tag, slug };
    });
    const idOf = (key: string) => ids.get(key) ?? ids.get(firstKeys.get(withoutDotOnI(key)) ?? key);
    const links = this.#tagsOfPosts.flatMap(({ postId, tags }) => {
      const tagIds = new Set(tags.flatMap(({ name }) => idOf(foldCase(name)) ?? []));
      return [...tagIds].map((tagId, position) => ({ postId, tagId, position }));
    });
    await this.repository.insertTags(made, links);
  }
}
