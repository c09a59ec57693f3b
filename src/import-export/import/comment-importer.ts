import { groupBy } from '../../domain/group-by.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository, NewComment } from './import-repository.ts';
import { type Place, placeInThread } from './place-in-thread.ts';

export interface CommentsOfPost {
  readonly postId: number;
  /** True if this import created the post, with a comment count that already includes these. */
  readonly isNew: boolean;
  readonly comments: readonly NewComment[];
}

/** Adds comments to new or existing posts. A stored comment, even a deleted one, is unchanged. */
export class CommentImporter {
  readonly #changedPostIds = new Set<number>();
  readonly #changedParentIds = new Set<number>();

  constructor(
    private readonly imports: ImportRepository,
    private readonly report: ImportReport,
  ) {}

  async add(lists: readonly CommentsOfPost[]): Promise<void> {
    const stored = await this.imports.commentPlaces(uidsToLookUp(lists));
    const unknown = new Map<string, NewComment & { postId: number }>();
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

    // Ids follow the source's order, which therefore orders siblings that have the same time.
    const withIds = await this.imports.withIds('comments', [...unknown.values()]);
    const placed = [...groupBy(withIds, (comment) => comment.postId)].flatMap(([postId, list]) =>
      placeInThread(list, stored.get(postId) ?? new Map<string, Place>()),
    );
    const newIds = new Set(withIds.map(({ id }) => id));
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

function uidsToLookUp(lists: readonly CommentsOfPost[]): { postId: number; uid: string }[] {
  return lists.flatMap(({ postId, isNew, comments }) => {
    const uids = isNew ? [] : comments.flatMap(({ uid, parentUid }) => [uid, parentUid ?? uid]);
    return [...new Set(uids)].map((uid) => ({ postId, uid }));
  });
}
