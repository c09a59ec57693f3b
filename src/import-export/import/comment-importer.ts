import { groupBy } from '../batches.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository } from './import-repository.ts';
import type { RenderedComment } from './new-rows.ts';
import { type Place, placeInThread } from './thread.ts';

export interface CommentsOfPost {
  readonly postId: number;
  /** Whether the post was stored just now, with no comment and with the count that these give. */
  readonly isNew: boolean;
  readonly comments: readonly RenderedComment[];
}

/** Adds comments to posts, new or old. One that a post has or once had is left as it is. */
export class CommentImporter {
  readonly #changedPostIds = new Set<number>();
  readonly #changedParentIds = new Set<number>();

  constructor(
    private readonly imports: ImportRepository,
    private readonly report: ImportReport,
  ) {}

  async add(lists: readonly CommentsOfPost[]): Promise<void> {
    const stored = await this.imports.commentPlaces(namedOnOldPosts(lists));
    const unknown = new Map<string, RenderedComment & { postId: number }>();
    for (const { postId, isNew, comments } of lists) {
      for (const comment of comments) {
        const key = `${postId} ${comment.uid}`;
        if (stored.get(postId)?.has(comment.uid) || unknown.has(key)) {
          this.report.comments.unchanged++;
          continue;
        }
        unknown.set(key, { ...comment, postId });
        if (!isNew) this.#changedPostIds.add(postId);
      }
    }

    // Numbered in the source's order, which is then the order of siblings with one time.
    const numbered = await this.imports.numbered('comments', [...unknown.values()]);
    const placed = [...groupBy(numbered, (comment) => comment.postId)].flatMap(([postId, list]) =>
      placeInThread(list, stored.get(postId) ?? new Map<string, Place>()),
    );
    const newIds = new Set(numbered.map(({ id }) => id));
    for (const { parentId } of placed) {
      if (parentId !== null && !newIds.has(parentId)) this.#changedParentIds.add(parentId);
    }
    await this.imports.insertComments(placed);
    this.report.comments.created += placed.length;
  }

  /** Recounts existing posts' comments, last because it locks them. Returns the parents to recount. */
  async finish(): Promise<number[]> {
    await this.imports.recountComments([...this.#changedPostIds]);
    return [...this.#changedParentIds];
  }
}

function namedOnOldPosts(lists: readonly CommentsOfPost[]): { postId: number; uid: string }[] {
  return lists.flatMap(({ postId, isNew, comments }) => {
    const uids = isNew ? [] : comments.flatMap(({ uid, parentUid }) => [uid, parentUid ?? uid]);
    return [...new Set(uids)].map((uid) => ({ postId, uid }));
  });
}
