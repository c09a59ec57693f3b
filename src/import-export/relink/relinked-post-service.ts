import { isDeepStrictEqual } from 'node:util';
import type { Renderer } from '../../content/renderer.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Site } from '../../domain/site.ts';
import { countCharacters } from '../../domain/text.ts';
import type { MediaUseRepository } from '../../modules/media/media-use-repository.ts';
import { uploadKeysOf } from '../../modules/media/media-uses.ts';
import type { CustomFieldRepository } from '../../modules/posts/custom-field-repository.ts';
import type { PostBodyRepository } from '../../modules/posts/post-body-repository.ts';
import { summaryOf } from '../../modules/posts/post.ts';
import type { RerenderRepository } from '../../modules/rendering/rerender-repository.ts';
import type { SearchIndexRepository } from '../../modules/search/search-index-repository.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import type { RelinkRepository, StoredPost } from './relink-repository.ts';

interface Repositories {
  readonly relinks: RelinkRepository;
  readonly bodies: PostBodyRepository;
  readonly customFields: CustomFieldRepository;
  readonly mediaUses: MediaUseRepository;
  readonly rerender: RerenderRepository;
  readonly searchIndex: SearchIndexRepository;
}

/** Stores posts with new addresses. It makes no revision, changes no date and causes no webhook. */
export class RelinkedPostService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: Repositories,
    private readonly renderer: Renderer,
  ) {}

  /**
   * Applies `relink` to what each post is now, so an edit that was made while its files were
   * copied is kept. Returns the ids of the posts that would become too long, and are left as they are.
   */
  save(
    ids: readonly number[],
    relink: (post: StoredPost) => StoredPost,
    site: Site,
  ): Promise<number[]> {
    const { relinks, bodies, customFields, mediaUses, rerender, searchIndex } = this.repositories;
    return this.transactions.run(async (tx) => {
      await bodies.lock(tx, ids);
      const changed = (await relinks.in(tx).posts(ids)).flatMap((before) => {
        const after = ids.includes(before.id) ? relink(before) : before;
        return isDeepStrictEqual(before, after) ? [] : after;
      });
      const posts = changed.filter(({ content }) => countCharacters(content) <= LIMITS.postContent);
      const rendered = await Promise.all(
        posts.map(async (post) => ({
          ...(await this.renderer.post({ ...post, language: site.languageOf(post) })),
          id: post.id,
        })),
      );
      if (posts.length > 0) {
        await bodies.set(tx, rendered);
        await searchIndex.setBodies(tx, rendered);
        await rerender.setSummaries(
          tx,
          rendered.map((body) => ({ ...summaryOf(body), id: body.id })),
        );
        tx.record(BLOG_LOADED);
      }
      for (const post of posts) {
        await relinks.setAddresses(tx, post);
        await mediaUses.setKeysOfPost(tx, post.id, uploadKeysOf(post, post));
        if (post.customFields.length > 0) await customFields.set(tx, post.id, post.customFields);
      }
      return changed.filter((post) => !posts.includes(post)).map(({ id }) => id);
    });
  }
}
