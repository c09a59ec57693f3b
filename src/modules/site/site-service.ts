import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import { BLOG_LOADED, type DomainEvent } from '../../domain/event.ts';
import {
  changesBetween,
  parseSettings,
  type SiteChanges,
  type SiteSettings,
} from '../../domain/site-settings.ts';
import { type AddressSetting, Site } from '../../domain/site.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import type { EventStream } from '../../platform/events/event-stream.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { MediaRepository } from '../media/media-repository.ts';
import { SITE_UPDATED } from './site-events.ts';
import { canManageSettings } from './site-policy.ts';
import type { SiteRepository } from './site-repository.ts';

/**
 * Reads and changes the site's settings. Every address needs them, so a server keeps them in memory
 * while it is sure to hear of a change. Otherwise each use reads them.
 */
export class SiteService {
  #stream: EventStream | undefined;
  #kept: { readonly reading: Promise<Site>; site?: Site } | undefined;

  constructor(
    private readonly transactions: Transactions,
    private readonly sites: SiteRepository,
    private readonly media: MediaRepository,
    readonly fixed: Partial<SiteSettings>,
  ) {}

  /** Starts to keep the site in memory. Call it before the stream starts. */
  follow(stream: EventStream): void {
    this.#stream = stream;
    const forget = () => (this.#kept = undefined);
    const onEvent = ({ data }: { data: DomainEvent }) => {
      if (data.type === SITE_UPDATED.type || data.type === BLOG_LOADED.type) forget();
    };
    this.transactions.onCommit(onEvent);
    stream.on('event', onEvent).on('live', forget);
  }

  /** The site, if it is known without waiting. */
  get known(): Site | undefined {
    return this.#stream?.isCurrent() ? this.#kept?.site : undefined;
  }

  /** Never call this within a transaction, since it may need another connection. Use `read`. */
  async get(): Promise<Site> {
    if (!(await this.#stream?.confirm())) return this.read();
    const kept = (this.#kept ??= { reading: this.read() });
    try {
      return (kept.site = await kept.reading);
    } catch (error) {
      if (this.#kept === kept) this.#kept = undefined;
      throw error;
    }
  }

  async read(runner?: SqlRunner): Promise<Site> {
    return new Site({ ...(await this.sites.read(runner)), fixed: this.fixed });
  }

  async update(actor: Actor, input: SiteChanges): Promise<Site> {
    requireAccount(actor);
    authorize(actor, canManageSettings(actor), "change the site's settings");
    return this.transactions.run((tx) => this.updateWithin(tx, input));
  }

  /** Like `update`, in the caller's transaction. The caller must authorize. */
  async updateWithin(tx: Transaction, input: SiteChanges): Promise<Site> {
    await this.sites.lock(tx);
    const before = await this.read(tx);
    const settings = await parseSettings(
      input,
      before.settings,
      before.lockedSettings,
      this.media.finder(tx),
    );
    const changes = changesBetween(before.settings, settings);
    if (Object.keys(changes).length === 0) return before;
    await this.sites.set(tx, changes);
    const after = await this.read(tx);
    await this.sites.addToHistory([...before.history, ...after.history], tx);
    tx.record(SITE_UPDATED);
    return this.read(tx);
  }

  /** Stores the patterns and the zone in use, so that their addresses outlive a change of environment. */
  async rememberAddresses(others: readonly AddressSetting[] = [], tx?: Transaction): Promise<void> {
    await this.sites.addToHistory([...(await this.read(tx)).history, ...others], tx);
  }
}
