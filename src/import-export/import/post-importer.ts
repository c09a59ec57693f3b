import type { Slug } from '../../domain/slug.ts';
import { foldCase } from '../../domain/text.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository } from './import-repository.ts';
import type { NewPost } from './new-rows.ts';
import type { FittedTag } from './normalize-post.ts';
import { FreeSlugs, type SlugWish } from './slug-allocator.ts';

interface SlugRequest extends SlugWish {
  readonly postId: number;
  readonly item: string;
  readonly isDraft: boolean;
  readonly formerSlugs: readonly Slug[];
  readonly lastPublicSlug: Slug | null;
}

/**
 * Stores new posts. Their slugs and tags wait for `finish`: a write that wants a slug or a tag which
 * an open transaction has taken must wait for that one to end, and an import can take minutes.
 */
export class PostImporter {
  readonly #slugRequests: SlugRequest[] = [];
  readonly #tags = new Map<string, FittedTag>();
  readonly #tagsOfPosts: { postId: number; tags: FittedTag[] }[] = [];

  constructor(
    private readonly repository: ImportRepository,
    private readonly report: ImportReport,
  ) {}

  /** Sends the posts before it first waits, so what is sent next can refer to them. */
  async add(posts: readonly (NewPost & { id: number })[]): Promise<void> {
    await Promise.all([this.repository.insertPosts(posts), this.#addOldPaths(posts)]);
    for (const { id: postId, item, status, slugWish, formerSlugs, lastPublicSlug, tags } of posts) {
      const request = {
        ...slugWish,
        postId,
        item,
        formerSlugs,
        lastPublicSlug,
        isDraft: status === 'DRAFT',
      };
      // Copies, because a part of a string keeps the whole of it in memory.
      this.#slugRequests.push(structuredClone(request));
      this.#tagsOfPosts.push({ postId, tags: tags.map((tag) => this.#firstSpelling(tag)) });
    }
    this.report.posts.created += posts.length;
  }

  async finish(): Promise<void> {
    if (this.#slugRequests.length === 0) return;
    await this.#giveSlugs();
    await this.#giveTags();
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

  #firstSpelling(tag: FittedTag): FittedTag {
    const first = this.#tags.get(foldCase(tag.name)) ?? structuredClone(tag);
    this.#tags.set(foldCase(first.name), first);
    return first;
  }

  async #giveSlugs(): Promise<void> {
    const slugs = new FreeSlugs(await this.repository.postSlugs());
    // Links to a public post are out there, so it asks before a draft does.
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
    const current = slugs.shareOut(requests, claimFormerSlugs).map(([request, slug]) => {
      if (request.isGiven && slug !== request.slug) {
        this.report.warn(request.item, 'Its slug was in use', `"${request.slug}" is now "${slug}"`);
      }
      // A slug that another post has must not name this one in a webhook.
      const { postId, lastPublicSlug: wanted } = request;
      const kept = wanted && former.get(wanted) === postId ? wanted : null;
      return { postId, slug, lastPublicSlug: wanted === request.slug ? slug : kept };
    });
    await this.repository.setSlugs(
      current,
      [...former].map(([slug, postId]) => ({ slug, postId })),
    );
  }

  async #giveTags(): Promise<void> {
    const stored = await this.repository.tags();
    const ids = new Map(stored.map(({ nameKey, id }) => [nameKey, id]));
    const unknown = [...this.#tags.values()].filter(({ name }) => !ids.has(foldCase(name)));
    const slugs = new FreeSlugs(stored.map(({ slug }) => slug));
    const numbered = await this.repository.numbered('tags', unknown);
    const made = slugs.shareOut(numbered).map(([tag, slug]) => {
      if (tag.isGiven && slug !== tag.slug) {
        this.report.warn(
          `tag "${tag.name}"`,
          'Its slug was in use',
          `"${tag.slug}" is now "${slug}"`,
        );
      }
      ids.set(foldCase(tag.name), tag.id);
      return { ...tag, slug };
    });
    const links = this.#tagsOfPosts.flatMap(({ postId, tags }) =>
      tags
        .flatMap(({ name }) => ids.get(foldCase(name)) ?? [])
        .map((tagId, position) => ({ postId, tagId, position })),
    );
    await this.repository.insertTags(made, links);
  }
}
