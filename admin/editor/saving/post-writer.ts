import { LIMITS } from '../../../src/domain/limits.ts';
import type { UpdatePostInput } from '../../generated/graphql.ts';
import { type EditedPost, targetOf, updatePost } from './post-api.ts';

/** A save that removes more characters than this leaves the text before it as a revision. */
const LARGE_CUT = 200;

/**
 * Writes autosaves. The server lets each replace the one before, so this also asks it to keep some:
 * the one from before the editor was opened, one every ten minutes, and one before a large cut.
 */
export class PostWriter {
  #keptAt = 0;

  /** Makes the next `autosave` leave the stored text as a revision. */
  keepBeforeNext(): void {
    this.#keptAt = 0;
  }

  /** Returns the post as it is afterwards. An autosave never changes what is public. */
  async autosave(post: EditedPost, input: UpdatePostInput): Promise<EditedPost> {
    const { id, version, content } = targetOf(post);
    const isDue = Date.now() - this.#keptAt > LIMITS.autosaveMinutes * 60_000;
    if (isDue || lengthOfCut(content, input.content ?? content) > LARGE_CUT) await this.keep(post);
    const saved = await updatePost(id, { ...input, expectedVersion: version, autosave: true });
    return post.workingCopy ? { ...post, workingCopy: saved } : { ...post, ...saved };
  }

  /** An update with no changes turns the last autosave into a revision that stays. */
  async keep(post: EditedPost): Promise<void> {
    const { id, version } = targetOf(post);
    if (version > 1) await updatePost(id, {});
    this.#keptAt = Date.now();
  }
}

/** How much of `before` lies between the first and the last place where `after` differs. */
function lengthOfCut(before: string, after: string): number {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return before.length - start - end;
}
