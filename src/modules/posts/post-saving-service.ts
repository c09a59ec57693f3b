import type { PostSource, RenderedPost, Renderer } from '../../content/renderer.ts';
import { lostTooManyRaces } from '../../domain/errors.ts';
import { differs } from '../../domain/fields.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { WeightedSemaphore } from '../../platform/system/weighted-semaphore.ts';

/** Returns the rendered source if it is ready. Otherwise throws, to roll back the transaction. */
export type Render = (source: PostSource) => RenderedPost;

const MAX_REPEATS = 5;
const LONG_CONTENT_LENGTH = 50_000;

/** Throw it if what the transaction has read is out of date. The transaction then runs again. */
export class PostChangedMeanwhile extends Error {}

class NotRenderedYet extends Error {
  constructor(readonly source: PostSource) {
    super('The source has yet to be rendered.');
  }
}

/**
 * Runs transactions that need a rendered post, without holding their locks and connections for the
 * seconds that rendering can take.
 *
 * The first run authorizes and validates, and is rolled back when it calls `render`. The source is
 * rendered next, and the second run gets the result. A third run happens only if another edit
 * changed the source in between.
 */
export class PostSavingService {
  // Indexing a long post takes up to 200 ms. Such writes are serialized, so that they cannot take
  // every connection from other writes.
  readonly #longWrites = new WeightedSemaphore();

  constructor(
    private readonly transactions: Transactions,
    private readonly renderer: Renderer,
  ) {}

  async run<T>(work: (tx: Transaction, render: Render) => Promise<T>): Promise<T> {
    let ready: (PostSource & { readonly rendered: RenderedPost }) | undefined;
    const render: Render = ({ content, format, uid, language }) => {
      if (ready && !differs<PostSource>(ready, { content, format, language }))
        return ready.rendered;
      throw new NotRenderedYet({ content, format, uid, language });
    };
    const attempt = () => this.transactions.run((tx) => work(tx, render));
    for (let repeats = 0; ; repeats++) {
      const isLong = ready !== undefined && ready.content.length > LONG_CONTENT_LENGTH;
      try {
        return await (isLong ? this.#longWrites.run(1, attempt) : attempt());
      } catch (error) {
        if (!(error instanceof NotRenderedYet || error instanceof PostChangedMeanwhile))
          throw error;
        if (repeats === MAX_REPEATS) throw lostTooManyRaces();
        if (error instanceof PostChangedMeanwhile) continue;
        ready = { ...error.source, rendered: await this.renderer.post(error.source) };
      }
    }
  }
}
