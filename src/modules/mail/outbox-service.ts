import type { Transaction } from '../../platform/events/transactions.ts';
import type { JobRepository } from '../../platform/jobs/job-repository.ts';
import { MAIL_QUEUE, type MailRequest } from './mail.ts';

/** Queues mail in the transaction of its cause, so that none is lost and no request waits for it. */
export class OutboxService {
  /** `isEnabled` says whether the server has `SMTP_URL`. Callers check it before they add mail. */
  constructor(
    private readonly jobs: JobRepository,
    readonly isEnabled: boolean,
  ) {}

  add(tx: Transaction, requests: readonly MailRequest[]): Promise<void> {
    return this.jobs.add(tx, MAIL_QUEUE, requests);
  }
}
