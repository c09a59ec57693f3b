import type { Clock } from '../../domain/clock.ts';
import { BLOG_LOADED, type NumberedEvent } from '../../domain/event.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { EventStream } from '../../platform/events/event-stream.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { type Classifier, train } from './classifier.ts';
import type { CommentSample } from './features.ts';
import { isExamplesChanged } from './spam-events.ts';
import type { SpamExampleRepository } from './spam-example-repository.ts';

const EVERY_EXAMPLE = 2 * LIMITS.spamExamples;
/** A comment waits for training only if more than this share of the examples has changed. */
const MAX_STALE_SHARE = 0.02;
const MIN_MS_BETWEEN_TRAININGS = 1_000;

/**
 * This instance's copy of the learned filter. The examples are in the database, and training is
 * deterministic, so every instance arrives at the same filter.
 */
export class SpamFilterService {
  #classifier: Classifier | null = null;
  #exampleCount = 0;
  /** About how many examples have changed since the classifier's were read. */
  #changes = EVERY_EXAMPLE;
  #training: Promise<void> | undefined;
  #trainedAt = -Infinity;

  constructor(
    private readonly transactions: Transactions,
    private readonly examples: SpamExampleRepository,
    private readonly clock: Clock,
  ) {}

  /** Starts to notice new examples. Call it before the stream starts. */
  follow(stream: EventStream): void {
    const onEvent = ({ data }: NumberedEvent) => {
      if (isExamplesChanged(data)) this.#changes += data.count;
      else if (data.type === BLOG_LOADED.type) this.#changes += EVERY_EXAMPLE;
    };
    // This instance's own changes are counted twice, which only makes it train sooner.
    this.transactions.onCommit(onEvent);
    stream.on('event', onEvent);
  }

  /** See `Classifier.judge`. Null too until there are enough examples. */
  async judge(sample: CommentSample): Promise<ReturnType<Classifier['judge']>> {
    // A training that is under way may have read the examples before the change.
    if (this.#isStale) await this.#training;
    if (this.#isStale) await this.#train();
    return this.#classifier?.judge(sample) ?? null;
  }

  /** Trains if the examples have changed. Returns the milliseconds until it should be called again. */
  async catchUp(): Promise<number> {
    if (this.#changes === 0) return Infinity;
    const waitMs = this.#trainedAt + MIN_MS_BETWEEN_TRAININGS - this.clock.now().getTime();
    if (waitMs > 0 && waitMs <= MIN_MS_BETWEEN_TRAININGS) return waitMs;
    await this.#train();
    return this.#changes === 0 ? Infinity : MIN_MS_BETWEEN_TRAININGS;
  }

  get #isStale(): boolean {
    return this.#changes > this.#exampleCount * MAX_STALE_SHARE;
  }

  #train(): Promise<void> {
    const run = async () => {
      const changes = this.#changes;
      const examples = await this.examples.latest();
      this.#classifier = await train(examples);
      this.#exampleCount = examples.length;
      this.#changes -= changes;
      this.#trainedAt = this.clock.now().getTime();
    };
    return (this.#training ??= run().finally(() => (this.#training = undefined)));
  }
}
