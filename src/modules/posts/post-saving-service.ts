import type { RenderedPost, Renderer, Source } from '../../content/renderer.ts';
import { lostTooManyRaces } from '../../domain/errors.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { WeightedSemaphore } from '../../platform/system/weighted-semaphore.ts';

/** Returns the rendered source if it is ready. Otherwise throws, to roll back the transaction. */
export type Render = (source: Source) => RenderedPost;

const MAX_RENDERINGS = 5;
const LONG_CONTENT_LENGTH = 50_000;

class NotRenderedYet extends Error {
  constructor(readonly source: Source) {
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
  // Indexing a long post takes up to 200 ms. Such writes are serialized, so that a comment never
  // waits behind more than one.
  readonly #longWrites = new WeightedSemaphore();

  constructor(
    private readonly transactions: Transactions,
    private readonly renderer: Renderer,
  ) {}

  async run<T>(work: (tx: Transaction, render: Render) => Promise<T>): Promise<T> {
    let ready: (Source & { readonly rendered: RenderedPost }) | undefined;
    const render: Render = ({ content, format }) => {
      if (ready?.content === content && ready.format === format) return ready.rendered;
      throw new NotRenderedYet({ content, format });
    };
    const attempt = () => this.transactions.run((tx) => work(tx, render));
    for (let renderings = 0; ; renderings++) {
      const isLong = ready !== undefined && ready.content.length > LONG_CONTENT_LENGTH;
      try {
        return await (isLong ? this.#longWrites.run(1, attempt) : attempt());
      } catch (error) {
        if (!(error instanceof NotRenderedYet)) throw error;
        if (renderings === MAX_RENDERINGS) throw lostTooManyRaces();
        ready = { ...error.source, rendered: await this.renderer.post(error.source) };
      }
    }
  }
}
