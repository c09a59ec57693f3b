import type { Slug } from '../../domain/slug.ts';
import { oldPathOf } from '../old-paths.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository, NewPost } from './import-repository.ts';
import { SlugAllocator, type SlugRequest } from './slug-allocator.ts';
import type { TagImporter } from './tag-importer.ts';

interface PostSlugs
  extends SlugRequest, Pick<NewPost, 'item' | 'formerSlugs' | 'lastPublicSlug' | 'originalId'> {
  readonly postId: number;
  readonly isDraft: boolean;
}

/**
 * Stores new posts. Slugs are stored last, in `finish`, because another write that needs
 * the same slug blocks until this transaction ends, and an import can take minutes.
 */
export class PostImporter {
  /** Whether `addMissingAddresses` has added any. */
  hasAddedAddresses = false;
  readonly #slugRequests: PostSlugs[] = [];

  constructor(
    private readonly repository: ImportRepository,
    private readonly report: ImportReport,
    private readonly tags: TagImporter,
  ) {}

  /** Sends the inserts before its first `await`, so later statements can refer to the posts. */
  async add(posts: readonly (NewPost & { id: number })[]): Promise<void> {
    await Promise.all([this.repository.insertPosts(posts), this.#addOldPaths(posts)]);
    for (const post of posts) {
      const { id: postId, item, formerSlugs, lastPublicSlug, originalId } = post;
      const isDraft = post.publishedAt === null || originalId !== null;
      const request = {
        ...post.slugRequest,
        postId,
        item,
        formerSlugs,
        lastPublicSlug,
        originalId,
        isDraft,
      };
      // The request is cloned, because a substring keeps its whole parent string in memory.
      this.#slugRequests.push(structuredClone(request));
      this.tags.link(postId, post.tags);
    }
    this.report.posts.created += posts.filter(({ originalId }) => originalId === null).length;
  }

  /** Gives stored posts the old addresses that they lack, which an earlier release may not have found. */
  async addMissingAddresses(
    posts: readonly { postId: number; oldAddresses?: readonly string[] }[],
  ): Promise<void> {
    const wanted = posts.flatMap(({ postId, oldAddresses = [] }) =>
      oldAddresses.flatMap((address) => oldPathOf(address) ?? []).map((path) => ({ path, postId })),
    );
    if ((await this.repository.claimOldPaths(wanted)).size > 0) this.hasAddedAddresses = true;
  }

  async finish(): Promise<void> {
    if (this.#slugRequests.length > 0) await this.#storeSlugs();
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

  async #storeSlugs(): Promise<void> {
    const slugs = new SlugAllocator(await this.repository.postSlugs());
    // A public post has links pointing to it, so it gets its slug before a draft does.
    const requests = this.#slugRequests.sort((a, b) => Number(a.isDraft) - Number(b.isDraft));
    const byId = new Map<number | null, PostSlugs>(
      requests.map((request) => [request.postId, request]),
    );
    // A working copy that has a slug of its original reserves none.
    const sharesSlug = ({ slug, originalId }: PostSlugs) => {
      const original = byId.get(originalId);
      return original !== undefined && [original.slug, ...original.formerSlugs].includes(slug);
    };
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
      .allocate(
        requests.filter((request) => !sharesSlug(request)),
        this.report,
        claimFormerSlugs,
      )
      .map(([request, slug]) => {
        // A webhook must not identify this post by a slug that now belongs to another post.
        const { postId, lastPublicSlug: wanted } = request;
        const kept = wanted && former.get(wanted) === postId ? wanted : null;
        return { postId, slug, lastPublicSlug: wanted === request.slug ? slug : kept };
      });
    const formerRows = [...former].map(([slug, postId]) => ({ slug, postId }));
    const granted = new Map<number | null, Slug>(current.map(({ postId, slug }) => [postId, slug]));
    const ofCopies = requests.filter(sharesSlug).map(({ postId, originalId, slug }) => ({
      postId,
      slug: former.get(slug) === originalId ? slug : (granted.get(originalId) ?? slug),
      lastPublicSlug: null,
    }));
    await this.repository.setSlugs([...current, ...ofCopies], [...current, ...formerRows]);
  }
}
