import { oneLine } from '../../content/one-line.ts';
import type { Site } from '../../domain/site.ts';
import { DAY_MS } from '../../domain/time.ts';
import type { Job, JobOutcome, JobQueue } from '../../platform/jobs/job-queue.ts';
import { retryDelayMs } from '../../platform/jobs/queue-worker.ts';
import { mailHtml, mailText } from '../../platform/mail/layout.ts';
import type { SmtpClient } from '../../platform/mail/smtp-client.ts';
import type { SmtpFailure } from '../../platform/mail/smtp-failure.ts';
import type { Logger } from '../../platform/system/logger.ts';
import type { PasswordLinkService } from '../accounts/password-link-service.ts';
import type { NoticeMailService } from '../notices/notice-mail-service.ts';
import type { SiteService } from '../site/site-service.ts';
import { type Mail, MAIL_QUEUE, type MailRequest, mailRequest } from './mail.ts';
import type { RecipientService } from './recipient-service.ts';

/** The services that write mail. Each returns null for a mail that is no longer due. */
interface MailWriters {
  readonly site: SiteService;
  readonly passwordLinks: PasswordLinkService;
  readonly recipients: RecipientService;
  readonly noticeMails: NoticeMailService;
}

/** Someone may be waiting for a link, so a server that is down is tried at least this often. */
const MAX_PAUSE_MS = 60_000;

/** Writes each queued mail, and hands it to the SMTP server. */
export class MailQueue implements JobQueue {
  readonly name = MAIL_QUEUE;
  readonly description = 'Sending mail';
  /** RFC 5321 asks mail servers to keep trying for this long. */
  readonly giveUpAfterMs = 5 * DAY_MS;
  #serverProblem: string | null = null;

  constructor(
    private readonly smtp: SmtpClient,
    private readonly writers: MailWriters,
    private readonly log: Logger,
  ) {}

  /** Logs a problem with `SMTP_URL`, so that the operator learns of it before a mail is due. */
  async checkServer(signal: AbortSignal): Promise<void> {
    const failure = await this.smtp.check(signal);
    if (failure) this.#logServerProblem(failure.sentence);
  }

  async run({ id, payload, attempts }: Job, signal: AbortSignal): Promise<JobOutcome> {
    const site = await this.writers.site.get();
    const mail = await this.#compose(site, mailRequest.parse(payload));
    if (!mail) return 'done';
    const failure = await this.#send(id, site, mail, signal);
    await mail.onAttempt?.(!failure);
    if (failure?.kind === 'server') {
      this.#logServerProblem(failure.sentence);
      return { pauseMs: Math.min(retryDelayMs(attempts + 1), MAX_PAUSE_MS) };
    }
    if (!failure) this.#logServerProblem(null);
    else if (failure.kind === 'refused' || attempts === 0) this.log.warn(failure.sentence);
    return failure?.kind === 'later' ? 'retry' : 'done';
  }

  #compose(site: Site, request: MailRequest): Promise<Mail | null> {
    const { passwordLinks, recipients, noticeMails } = this.writers;
    switch (request.kind) {
      case 'reset':
        return passwordLinks.composeReset(site, request.email);
      case 'invitation':
        return passwordLinks.composeInvitation(site, request.linkId);
      case 'confirmation':
        return recipients.composeConfirmation(site, request.recipientId);
      case 'reply':
        return noticeMails.composeReply(site, request.commentId);
      case 'comments':
        return noticeMails.composeComments(site, request.authorId, request.commentIds);
    }
  }

  #send(id: string, site: Site, mail: Mail, signal: AbortSignal): Promise<SmtpFailure | null> {
    const title = oneLine(site.settings.title);
    const parts = { text: mailText(title, mail), html: mailHtml(title, mail) };
    const headers = { id, senderName: title, subject: oneLine(mail.subject) };
    return this.smtp.send({ ...mail, ...headers, ...parts }, signal);
  }

  /** Logs changes only, so that an outage does not fill the log. */
  #logServerProblem(sentence: string | null): void {
    if (sentence === this.#serverProblem) return;
    this.#serverProblem = sentence;
    if (sentence === null) this.log.info('Mail is being sent again.');
    else this.log.warn(sentence);
  }
}
