import { LIMITS } from '../../src/domain/limits.ts';
import { refetch, send } from '../api/client.ts';
import { Store } from '../api/store.ts';
import type { CommentRowFragment, CommentStatus } from '../generated/graphql.ts';
import { DELETE_COMMENTS, MODERATE_COMMENTS } from './comment-operations.ts';
import { VERDICTS } from './verdicts.ts';

/** A new status that the screen shows before the server has it. */
export interface Change {
  /** The comment as it was before. */
  readonly comment: CommentRowFragment;
  readonly status: CommentStatus;
  /** Names the list in which the comment was shown. */
  readonly listKey: string;
  /** When the server confirmed it, by `performance.now()`. Infinite until then. */
  readonly savedAt: number;
}

/** The changes of one verdict, which are undone together. */
export type Step = readonly Change[];

interface Outcome {
  readonly step: Step;
  /** Rejects if the server refuses. What it has not saved is then no longer shown as changed. */
  readonly saved: Promise<void>;
}

/**
 * Shows each change at once, and sends the changes one after another, so that an undo cannot
 * overtake its verdict.
 */
export class Moderator {
  /** Oldest first, without those that failed. */
  readonly changes = new Store<readonly Change[]>([]);
  readonly #failed = new WeakSet<Change>();
  #history: Step[] = [];
  #lastWrite: Promise<unknown> = Promise.resolve();

  get hasUnsaved(): boolean {
    return this.changes.get().some(({ savedAt }) => savedAt === Infinity);
  }

  /** Gives a verdict that `undo` can take back. */
  judge(comments: readonly CommentRowFragment[], status: CommentStatus, listKey: string): Outcome {
    const outcome = this.#apply(
      comments.map((comment) => ({ comment, status, listKey, savedAt: Infinity })),
    );
    this.#history.push(outcome.step);
    return outcome;
  }

  /** Makes a change after which nothing can be undone: a deletion, or the approval for a reply. */
  commit(comments: readonly CommentRowFragment[], status: CommentStatus): Promise<void> {
    const { saved } = this.judge(comments, status, '');
    this.forgetHistory();
    return saved;
  }

  /** Gives each comment of a step, by default the latest, its former status. Null if there is none. */
  undo(wanted?: Step): Outcome | null {
    const holds = (change: Change) => !this.#failed.has(change);
    const step = this.#history.findLast((it) => (!wanted || it === wanted) && it.some(holds));
    if (!step) return null;
    this.#history = this.#history.filter((it) => it !== step);
    return this.#apply(
      step.filter(holds).map((it) => ({ ...it, status: it.comment.status, savedAt: Infinity })),
    );
  }

  forgetHistory(): void {
    this.#history = [];
  }

  #apply(step: Step): Outcome {
    this.changes.set([...this.changes.get(), ...step]);
    const saved = this.#lastWrite.then(() => this.#save(step));
    const write = saved.catch(() => undefined);
    this.#lastWrite = write;
    // A run of quick verdicts reads the lists again once, after its last.
    void write.then(() => (this.#lastWrite === write ? refetch() : undefined));
    return { step, saved };
  }

  async #save(step: Step): Promise<void> {
    let unsaved = step;
    try {
      while (unsaved[0]) {
        const { status } = unsaved[0];
        const batch = unsaved.filter((it) => it.status === status).slice(0, LIMITS.bulkComments);
        await setStatus(
          batch.map(({ comment }) => comment.id),
          status,
        );
        const savedAt = performance.now();
        this.changes.set(
          this.changes.get().map((it) => (batch.includes(it) ? { ...it, savedAt } : it)),
        );
        unsaved = unsaved.filter((it) => !batch.includes(it));
      }
    } catch (error) {
      for (const change of unsaved) this.#failed.add(change);
      this.changes.set(this.changes.get().filter((it) => !this.#failed.has(it)));
      throw error;
    }
  }
}

function setStatus(ids: string[], status: CommentStatus): Promise<unknown> {
  if (status === 'DELETED') return send(DELETE_COMMENTS, { ids });
  const verdict = VERDICTS.find((it) => it.status === status)?.verdict ?? 'HOLD';
  return send(MODERATE_COMMENTS, { ids, verdict });
}
