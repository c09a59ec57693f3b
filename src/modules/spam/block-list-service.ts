import { isDeepStrictEqual } from 'node:util';
import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import { parseArgument } from '../../domain/fields.ts';
import { LocalCache } from '../../platform/cache/local-cache.ts';
import type { EventStream } from '../../platform/events/event-stream.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { BlockListRepository } from './block-list-repository.ts';
import { BlockList, parseBlockList } from './block-list.ts';
import { BLOCK_LIST_UPDATED } from './spam-events.ts';
import { canManageBlockList } from './spam-policy.ts';

const KEY = 'list';

/** Every comment is checked against the block list, so a server keeps it in memory. */
export class BlockListService {
  readonly #cache = new LocalCache<BlockList>(1, () => 1);

  constructor(
    private readonly transactions: Transactions,
    private readonly blockList: BlockListRepository,
  ) {}

  /** Starts to keep the list in memory. Call it before the stream starts. */
  follow(stream: EventStream): void {
    this.#cache.follow(stream, this.transactions, [BLOCK_LIST_UPDATED]);
  }

  /** Never call this within a transaction, since it may need another connection. */
  async get(): Promise<BlockList> {
    const read = async () => new Map([[KEY, new BlockList(await this.blockList.entries())]]);
    return (
      this.#cache.known(KEY) ?? (await this.#cache.get([KEY], read)).get(KEY) ?? new BlockList([])
    );
  }

  /** Null for an actor who may not see the list. */
  async entriesFor(actor: Actor): Promise<readonly string[] | null> {
    return canManageBlockList(actor) ? (await this.get()).entries : null;
  }

  async set(actor: Actor, inputs: readonly string[]): Promise<string[]> {
    requireAccount(actor);
    authorize(actor, canManageBlockList(actor), 'change the block list');
    const entries = await parseArgument('entries', () => parseBlockList(inputs));
    await this.transactions.run((tx) => this.change(tx, () => entries));
    return entries;
  }

  /** Stores what `edit` makes of the list. The caller must authorize. */
  async change(tx: Transaction, edit: (entries: string[]) => string[]): Promise<void> {
    const before = await this.blockList.lock(tx);
    const after = edit(before);
    if (isDeepStrictEqual(before, after)) return;
    await this.blockList.replace(tx, after);
    tx.record(BLOCK_LIST_UPDATED);
  }
}
