import { setImmediate } from 'node:timers/promises';
import type { Clock } from '../../domain/clock.ts';
import { LIMITS } from '../../domain/limits.ts';
import { DAY_MS } from '../../domain/time.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { Verdict } from '../comments/moderation.ts';
import { extractFeatures } from './features.ts';
import { examplesChanged } from './spam-events.ts';
import type { SpamExampleRepository, StoredSample } from './spam-example-repository.ts';

/** A comment that has been public for this long, with no verdict, is taken to be honest. */
const HONEST_AFTER_MS = 2 * DAY_MS;

/** Keeps the examples that the spam filter learns from. */
export class SpamTrainingService {
  constructor(
    private readonly transactions: Transactions,
    private readonly examples: SpamExampleRepository,
    private readonly clock: Clock,
  ) {}

  /** Stores the comments as examples, in place of earlier ones. `HOLD` only deletes those. */
  async learn(tx: Transaction, commentIds: readonly number[], verdict: Verdict): Promise<void> {
    if (verdict === 'HOLD') return this.forget(tx, commentIds);
    await this.#put(tx, verdict === 'SPAM', await this.examples.samplesOf(tx, commentIds));
  }

  async forget(tx: Transaction, commentIds: readonly number[]): Promise<void> {
    recordChanges(tx, await this.examples.deleteOf(tx, commentIds));
  }

  /**
   * Learns from an import's spam and approved comments. `ofDeletedSpam` has the features that an
   * export of Inkgraph lists.
   */
  async learnFromImport(tx: Transaction, ofDeletedSpam: readonly Buffer[]): Promise<void> {
    const known = new Set((await this.examples.ofDeletedSpam(tx)).map((it) => it.toString('hex')));
    const added = ofDeletedSpam
      .slice(-LIMITS.spamExamples)
      .filter((features) => !known.has(features.toString('hex')))
      .map((features) => ({ commentId: null, features }));
    recordChanges(tx, await this.examples.put(tx, true, added));
    await this.#addExamplesUpToLimit(tx);
  }

  /** Deletes the examples that no longer count, and adds unused comments up to the limit. */
  tidy(): Promise<void> {
    return this.transactions.run(async (tx) => {
      recordChanges(tx, await this.examples.prune(tx));
      await this.#addExamplesUpToLimit(tx, new Date(this.clock.now().getTime() - HONEST_AFTER_MS));
    });
  }

  /** A blog that has seen no spam gets no examples, since they could teach nothing. */
  async #addExamplesUpToLimit(tx: Transaction, writtenBy?: Date): Promise<void> {
    const counts = await this.examples.counts(tx);
    const freeOf = (count: number) => Math.max(LIMITS.spamExamples - count, 0);
    const spam = await this.examples.lockUnusedSamples(tx, 'SPAM', { limit: freeOf(counts.spam) });
    if (counts.spam + spam.length === 0) return;
    const limit = freeOf(counts.honest);
    const honest = await this.examples.lockUnusedSamples(tx, 'APPROVED', { limit, writtenBy });
    await this.#put(tx, true, spam.reverse());
    await this.#put(tx, false, honest.reverse());
  }

  async #put(tx: Transaction, isSpam: boolean, samples: readonly StoredSample[]): Promise<void> {
    const examples: { commentId: number; features: Buffer }[] = [];
    for (const sample of samples) {
      examples.push({ commentId: sample.id, features: extractFeatures(sample) });
      // Thousands of comments would otherwise hold up every request.
      if (examples.length % 20 === 0) await setImmediate();
    }
    recordChanges(tx, await this.examples.put(tx, isSpam, examples));
  }
}

function recordChanges(tx: Transaction, count: number): void {
  if (count > 0) tx.record(examplesChanged(count));
}
