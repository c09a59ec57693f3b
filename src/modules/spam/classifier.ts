import { truncate } from '../../domain/text.ts';
import { decodeFeatures, findFeatures, type CommentSample } from './features.ts';
import { forEachInBatches, LinearModel, type TrainingRow } from './linear-model.ts';

export interface Example {
  readonly isSpam: boolean;
  /** From `extractFeatures`. */
  readonly features: Buffer;
}

/** The filter needs this many examples of spam, and as many of honest comments. */
export const MIN_EXAMPLES = 20;

const MAX_WORDS = 3;
const MAX_WORD_LENGTH = 30;

/**
 * Returns null until there are enough examples of each kind. The same examples, in any order, give
 * the same classifier. Training yields to the event loop every few milliseconds.
 */
export async function train(examples: readonly Example[]): Promise<Classifier | null> {
  const spamCount = examples.filter((example) => example.isSpam).length;
  const honestCount = examples.length - spamCount;
  if (Math.min(spamCount, honestCount) < MIN_EXAMPLES) return null;

  const sorted = examples.toSorted(
    (a, b) => Number(a.isSpam) - Number(b.isSpam) || Buffer.compare(a.features, b.features),
  );
  const rows: TrainingRow[] = [];
  await forEachInBatches(sorted, ({ isSpam, features }) => {
    rows.push({ isSpam, hashes: decodeFeatures(features) });
  });
  const model = await LinearModel.fit(rows);
  return new Classifier(model, chooseThreshold(spamCount, honestCount));
}

export class Classifier {
  constructor(
    private readonly model: LinearModel,
    private readonly threshold: number,
  ) {}

  /**
   * Returns null for a comment that looks honest. For spam, returns up to three of its words or
   * link hosts, in lower case, starting with the one that weighed most.
   */
  judge(sample: CommentSample): { readonly words: readonly string[] } | null {
    const features = findFeatures(sample);
    if (this.model.score(Uint32Array.from(features.keys())) <= this.threshold) return null;

    const weights = new Map<string, number>();
    for (const [hash, word] of features) {
      weights.set(word, (weights.get(word) ?? 0) + this.model.weightOf(hash));
    }
    const words = [...weights]
      .filter(([, weight]) => weight > 0)
      .sort(([, a], [, b]) => b - a)
      .slice(0, MAX_WORDS)
      .map(([word]) => truncate(word, MAX_WORD_LENGTH));
    return { words };
  }
}

/**
 * The score above which a comment is held. Scores lean towards the kind that has more examples, so
 * the threshold follows the ratio. It stays above zero, so that a comment is never held only for
 * being unfamiliar. The constants were chosen on public data, to hold about 1% of the honest
 * comments under a post that the filter has not seen. bench/spam.mjs measures this.
 */
function chooseThreshold(spamCount: number, honestCount: number): number {
  return Math.max(0.15, 0.45 + 0.17 * Math.log(spamCount / honestCount));
}
