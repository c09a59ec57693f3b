import { LIMITS } from '../../domain/limits.ts';
import type {
  ConfirmedGuest,
  RecipientRepository,
} from '../../modules/mail/recipient-repository.ts';
import type { BlockListService } from '../../modules/spam/block-list-service.ts';
import { distinctEntries } from '../../modules/spam/block-list.ts';
import { isFeatureList } from '../../modules/spam/features.ts';
import type { SpamTrainingService } from '../../modules/spam/spam-training-service.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { BlogRecipient, BlogSite } from '../blog-model.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';

export interface ModerationParts {
  readonly tx: Transaction;
  readonly blockList: BlockListService;
  readonly spamTraining: SpamTrainingService;
  readonly recipients: RecipientRepository;
  readonly report: ImportReport;
}

/** Imports the block list and the guests who get notices, and teaches the spam filter. It removes nothing. */
export class ModerationImporter {
  constructor(private readonly parts: ModerationParts) {}

  /** Call it after the comments are stored. */
  async finish(source: BlogSite | undefined): Promise<void> {
    const { tx, spamTraining, recipients, report } = this.parts;
    if (source?.blockList?.length) await this.#addToBlockList(source.blockList);
    const confirmed = source?.mailRecipients?.flatMap((it) => this.#normalize(it) ?? []);
    await recipients.insertConfirmed(tx, confirmed ?? []);

    const listed = source?.spamExamples ?? [];
    const examples = listed.filter(isFeatureList);
    if (examples.length < listed.length) report.skip('an example of spam', 'It is damaged');
    if (report.comments.created + examples.length > 0)
      await spamTraining.learnFromImport(tx, examples);
  }

  async #addToBlockList(wanted: readonly string[]): Promise<void> {
    const { tx, blockList, report } = this.parts;
    const normalizer = new ImportNormalizer('the block list', report);
    const added = wanted.map((entry) =>
      normalizer.text('entry', entry.trim(), LIMITS.blockListEntry),
    );
    await blockList.change(tx, (entries) => {
      const all = distinctEntries([...entries, ...added]);
      for (const entry of all.splice(LIMITS.blockListEntries)) {
        report.skip(`block list entry "${entry}"`, 'The block list is full');
      }
      return all;
    });
  }

  #normalize(recipient: BlogRecipient): ConfirmedGuest | null {
    const normalizer = new ImportNormalizer('a recipient of notices', this.parts.report);
    const email = normalizer.email(recipient.email);
    return email && { email, confirmedAt: normalizer.date(recipient.confirmedAt) ?? new Date() };
  }
}
