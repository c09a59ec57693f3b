import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { differs, keepOrParse, parseFields } from '../../domain/fields.ts';
import { type ImageTexts, parseImageText } from '../../domain/image.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { SITE_UPDATED } from '../site/site-events.ts';
import { MEDIA_DELETED, MEDIA_UPDATED } from './media-events.ts';
import { canEditMedia, canUseLibrary } from './media-policy.ts';
import type { MediaRepository } from './media-repository.ts';
import type { MediaUseRepository } from './media-use-repository.ts';
import { describeUses } from './media-uses.ts';
import type { Media } from './media.ts';
import type { StorageService } from './storage/storage-service.ts';

/**
 * Edits and deletes uploads. A change of one that is in use can change any page, so it also records
 * `SITE_UPDATED`, whose webhook tells front ends.
 */
export class MediaService {
  constructor(
    private readonly transactions: Transactions,
    private readonly media: MediaRepository,
    private readonly uses: MediaUseRepository,
    private readonly storage: StorageService,
    private readonly clock: Clock,
  ) {}

  update(actor: Actor, id: number, input: Partial<ImageTexts>): Promise<Media> {
    return this.#change(actor, id, async (tx, media) => {
      const texts = await parseFields<ImageTexts>(['input'], {
        alt: () => keepOrParse(input.alt, media.alt, (text) => parseImageText('alt', text)),
        caption: () =>
          keepOrParse(input.caption, media.caption, (text) => parseImageText('caption', text)),
      });
      if (!differs<ImageTexts>(media, texts)) return media;
      const edited = media.edit(texts, this.clock.now());
      await this.media.update(tx, edited);
      tx.record(MEDIA_UPDATED);
      if (describeUses(await this.uses.count(tx, media.key))) tx.record(SITE_UPDATED);
      return edited;
    });
  }

  delete(actor: Actor, id: number, { force }: { force: boolean }): Promise<void> {
    return this.#change(actor, id, async (tx, media) => {
      const uses = describeUses(await this.uses.count(tx, media.key));
      if (uses && !force) {
        throw InputError.of(
          'CONFLICT',
          ['id'],
          `This file is used by ${uses}. To delete it all the same, give "force".`,
        );
      }
      await this.storage.releaseAll(tx, id);
      await this.media.delete(tx, id);
      tx.record(MEDIA_DELETED);
      if (uses) tx.record(SITE_UPDATED);
    });
  }

  async #change<T>(
    actor: Actor,
    id: number,
    work: (tx: Transaction, media: Media) => Promise<T>,
  ): Promise<T> {
    requireAccount(actor);
    authorize(actor, canUseLibrary(actor), 'change uploads');
    return this.transactions.run(async (tx) => {
      const media = requireFound(await this.media.lock(tx, id), 'such upload', ['id']);
      authorize(actor, canEditMedia(actor, media), "change someone else's upload");
      return work(tx, media);
    });
  }
}
