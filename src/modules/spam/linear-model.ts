// A linear support vector machine (SVM) whose features are scaled by their naive Bayes log-count
// ratios, a combination known as NBSVM. It is fitted by dual coordinate descent.
import { setImmediate } from 'node:timers/promises';
import { isNgram } from './features.ts';

export interface TrainingRow {
  readonly isSpam: boolean;
  readonly hashes: Uint32Array;
}

/** Hashes share this many slots, so a model takes 2 MB however much it has learnt. */
const SLOTS = 2 ** 18;
const PASSES = 10;
/** The scale of a feature that is as common in spam as in honest comments, or was never seen. */
const MIN_SCALE = 0.25;
/** A word that only spam has used so far may be the very subject of the next post. */
const MAX_SCALE = 2.25;
/**
 * A word brings several n-grams, which all repeat its evidence. At full scale, one word that is
 * common in spam would outweigh the rest of an honest sentence.
 */
const NGRAM_SCALE = 0.25;
/** Added to a comment's squared length, so that a word or two cannot count as strong evidence. */
const LENGTH_SMOOTHING = 40;
/** About a millisecond of work, for the longest comments. */
const ROWS_PER_BATCH = 100;

const slotOf = (hash: number) => hash & (SLOTS - 1);

export class LinearModel {
  private readonly scales = new Float32Array(SLOTS);
  /** Each weight is already multiplied by its feature's scale. */
  private readonly weights = new Float32Array(SLOTS);
  private intercept = 0;

  /**
   * The same rows in the same order give the same model. There must be rows of both kinds. The two
   * kinds count equally, however many rows each has.
   */
  static async fit(rows: readonly TrainingRow[]): Promise<LinearModel> {
    const spam = rows.filter((row) => row.isSpam);
    const honest = rows.filter((row) => !row.isSpam);
    const model = new LinearModel();
    await model.fitScales(spam, honest);
    await model.fitWeights(rows, spam.length);
    return model;
  }

  /**
   * About 1 or more for clear spam, and -1 or less for a clearly honest comment. It is never above
   * zero for a comment whose features are all unknown.
   */
  score(hashes: Uint32Array): number {
    return this.sumWeights(hashes) / this.lengthOf(hashes) + Math.min(this.intercept, 0);
  }

  /** Positive for a feature that suggests spam. */
  weightOf(hash: number): number {
    return this.weights[slotOf(hash)] ?? 0;
  }

  private async fitScales(
    spam: readonly TrainingRow[],
    honest: readonly TrainingRow[],
  ): Promise<void> {
    const inSpam = await countFeatures(spam);
    const inHonest = await countFeatures(honest);
    // Counts are compared as if each kind had as many rows as the rarer one. Otherwise an everyday
    // word would look like spam just because a few honest rows happen to lack it.
    const rarer = Math.min(spam.length, honest.length);
    this.scales.fill(MIN_SCALE);
    for (let slot = 0; slot < SLOTS; slot++) {
      if (slot % 2 ** 15 === 0) await setImmediate();
      const spamCount = ((inSpam[slot] ?? 0) * rarer) / spam.length;
      const honestCount = ((inHonest[slot] ?? 0) * rarer) / honest.length;
      if (spamCount === honestCount) continue;
      const logRatio = Math.log((spamCount + 1) / (honestCount + 1));
      this.scales[slot] = Math.min(MIN_SCALE + Math.abs(logRatio), MAX_SCALE);
    }
  }

  /**
   * Minimizes the squared hinge loss. The weights are a sum of the rows, each times its `alpha`.
   * A step sets one row's `alpha` to its best value, given all the others.
   */
  private async fitWeights(rows: readonly TrainingRow[], spamCount: number): Promise<void> {
    const states = rows.map(({ isSpam, hashes }) => ({
      hashes,
      sign: isSpam ? 1 : -1,
      // This is 1 / 2C in the usual notation. A mistake on the rarer kind costs more.
      softness: (isSpam ? spamCount : rows.length - spamCount) / rows.length,
      length: 0,
      alpha: 0,
    }));
    await forEachInBatches(states, (row) => (row.length = this.lengthOf(row.hashes)));

    const random = seededRandom();
    for (let pass = 0; pass < PASSES; pass++) {
      await forEachInBatches(shuffled(states, random), (row) => {
        const score = this.sumWeights(row.hashes) / row.length + this.intercept;
        const gradient = row.sign * score - 1 + row.softness * row.alpha;
        // The curvature is at most 1 from the normalized features, plus 1 from the intercept.
        const alpha = Math.max(0, row.alpha - gradient / (2 + row.softness));
        const step = row.sign * (alpha - row.alpha);
        if (step === 0) return;
        row.alpha = alpha;
        this.intercept += step;
        this.addToWeights(row.hashes, step / row.length);
      });
    }
  }

  // These loops take most of the training time, and `for...of` would make them slower.
  private sumWeights(hashes: Uint32Array): number {
    let sum = 0;
    for (let i = 0; i < hashes.length; i++) sum += this.weightOf(hashes[i] ?? 0);
    return sum;
  }

  private addToWeights(hashes: Uint32Array, amount: number): void {
    for (let i = 0; i < hashes.length; i++) {
      const hash = hashes[i] ?? 0;
      this.weights[slotOf(hash)] = this.weightOf(hash) + amount * this.squaredScaleOf(hash);
    }
  }

  private lengthOf(hashes: Uint32Array): number {
    let sum = LENGTH_SMOOTHING;
    for (let i = 0; i < hashes.length; i++) sum += this.squaredScaleOf(hashes[i] ?? 0);
    return Math.sqrt(sum);
  }

  private squaredScaleOf(hash: number): number {
    const scale = (this.scales[slotOf(hash)] ?? 0) * (isNgram(hash) ? NGRAM_SCALE : 1);
    return scale * scale;
  }
}

/** How many of the rows have a feature in each slot. */
async function countFeatures(rows: readonly TrainingRow[]): Promise<Uint32Array> {
  const counts = new Uint32Array(SLOTS);
  await forEachInBatches(rows, ({ hashes }) => {
    for (const hash of hashes) counts[slotOf(hash)] = (counts[slotOf(hash)] ?? 0) + 1;
  });
  return counts;
}

/** Like `forEach`, but lets the event loop serve requests between batches. */
export async function forEachInBatches<T>(
  rows: readonly T[],
  visit: (row: T) => void,
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_PER_BATCH) {
    await setImmediate();
    rows.slice(start, start + ROWS_PER_BATCH).forEach(visit);
  }
}

/** The Park-Miller generator. Every instance must shuffle alike, to fit the same model. */
function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Coordinate descent needs far fewer passes when each takes the rows in a new order. */
function shuffled<T>(items: readonly T[], random: () => number): T[] {
  const result: T[] = [];
  for (const item of items) {
    const place = Math.floor(random() * (result.length + 1));
    result.push(result[place] ?? item);
    result[place] = item;
  }
  return result;
}
