import { ConnectionClosedError } from '../errors.ts';
import type { OperationBudget } from '../limits/operation-budget.ts';
import type { Read } from '../shared-read-batcher.ts';
import type { Pacer } from './pacer.ts';

interface Request<Key, Value> {
  readonly key: Key;
  readonly resolve: (value: Value) => void;
  readonly reject: (cause: unknown) => void;
}

const FIRST_PIECE_KEYS = 8;
const MAX_GROWTH = 4;
// Some statements are slow however few keys they have, and must not be repeated for each key.
const MAX_PIECES = 64;

/**
 * Reads the keys of one loader in pieces, each in a step of its own. A piece's values are delivered
 * at once, so the work on them is in small parts too. The time of each piece sets the next one's size.
 */
export class PacedReader<Key, Value> {
  readonly #pending: Request<Key, Value>[] = [];
  #keysSeen = 0;
  #pieceSize = FIRST_PIECE_KEYS;
  #isReading = false;

  constructor(
    private readonly readAll: Read<Key, Value>,
    private readonly pacer: Pacer,
    private readonly budget: OperationBudget,
  ) {}

  /** The promises never settle once the operation has ended, as in `observeResolvers`. */
  read(keys: readonly Key[]): Promise<Value>[] {
    this.#keysSeen += keys.length;
    const values = keys.map(
      (key) =>
        new Promise<Value>((resolve, reject) => this.#pending.push({ key, resolve, reject })),
    );
    if (!this.#isReading) void this.#readPending();
    return values;
  }

  async #readPending(): Promise<void> {
    const { pacer, budget } = this;
    this.#isReading = true;
    while (this.#pending.length > 0 && !budget.hasEnded) {
      let count = 0;
      const ms = await pacer.steps.run(() => {
        if (pacer.isAbandoned()) budget.stop(new ConnectionClosedError());
        if (budget.hasEnded) return;
        const size = Math.max(this.#pieceSize, this.#keysSeen / MAX_PIECES);
        const piece = this.#pending.splice(0, pacer.isPaced() ? Math.ceil(size) : Infinity);
        count = piece.length;
        return this.#deliver(piece);
      });
      const fitting = (count * pacer.stepMs) / ms;
      this.#pieceSize = Math.min(fitting, Math.max(count * MAX_GROWTH, this.#pieceSize));
    }
    this.#isReading = false;
  }

  async #deliver(piece: readonly Request<Key, Value>[]): Promise<void> {
    try {
      const values = await this.readAll(piece.map(({ key }) => key));
      values.forEach((value, index) => piece[index]?.resolve(value));
    } catch (error) {
      for (const { reject } of piece) reject(error);
    }
  }
}
