import type { App } from './app.ts';
import { backupSettingsOf } from './config.ts';
import { askAccountsToConfirm, MailQueue } from './modules/mail/index.ts';
import { gatherNotices } from './modules/notices/index.ts';
import { rerenderInBackground } from './modules/rendering/index.ts';
import { DailyBackups } from './platform/backups/daily-backups.ts';
import type { EventStream } from './platform/events/event-stream.ts';
import type { JobQueue } from './platform/jobs/job-queue.ts';
import { JobWorkers } from './platform/jobs/job-workers.ts';
import { type ScheduledTask, startTask } from './platform/jobs/scheduled-tasks.ts';
import { SmtpClient } from './platform/mail/smtp-client.ts';
import type { Cleanups } from './platform/system/cleanups.ts';
import type { Logger } from './platform/system/logger.ts';
import type { Metrics } from './platform/system/metrics.ts';
import { scheduledTasks } from './scheduled-tasks.ts';

/** The background work of a feature that a setting turns on. */
interface Work {
  readonly queues: readonly JobQueue[];
  readonly tasks: readonly ScheduledTask[];
}

const NO_WORK: Work = { queues: [], tasks: [] };

/** Starts a server's job workers, daily backups and scheduled tasks. */
export async function startBackgroundWork(
  app: App,
  stream: EventStream,
  cleanups: Cleanups,
  { log, metrics }: { log: Logger; metrics: Metrics },
): Promise<void> {
  const { clock, transactions, services } = app;
  const { jobs } = app.repositories;
  const webhooks = await loadWebhooks(app, log);
  const mail = loadMail(app, cleanups, log);
  const rerender = rerenderInBackground(services.rerender, { transactions, jobs, log });
  // The job queues that this server works.
  const queues: JobQueue[] = [...webhooks.queues, ...mail.queues, rerender.queue];
  const workers = new JobWorkers(queues, { jobs, log, clock });
  cleanups.add(() => workers.stop());
  await workers.start(stream);
  await startBackups(app, cleanups, { log, metrics });

  // Pruning starts last, or it would delete the queues and receivers of a blog that was off for days.
  const tasks = [...webhooks.tasks, ...mail.tasks, rerender.task];
  for (const scheduled of [...tasks, ...scheduledTasks(app, stream, log)]) {
    const task = startTask(scheduled, { stream, log, clock });
    cleanups.add(() => task.stop());
  }
}

async function startBackups(
  { config, target, repositories, clock }: App,
  cleanups: Cleanups,
  parts: { log: Logger; metrics: Metrics },
): Promise<void> {
  const settings = backupSettingsOf(config);
  if (!settings) return;
  const { backupState, jobs } = repositories;
  const backups = new DailyBackups(settings, { ...parts, target, backupState, jobs, clock });
  cleanups.add(() => backups.stop());
  await backups.start();
}

async function loadWebhooks(app: App, log: Logger): Promise<Work> {
  const { config, transactions, repositories, services } = app;
  const { WEBHOOK_URLS: urls, WEBHOOK_SECRET: secret, WEBHOOK_EVENTS: types } = config;
  if (urls.length === 0 || !secret) return NO_WORK;
  const { openWebhooks } = await import('./modules/webhooks/index.ts');
  const { events, jobs, webhooks } = repositories;
  const { site } = services;
  return openWebhooks(urls, secret, { transactions, events, jobs, webhooks, types, site, log });
}

function loadMail({ config, services }: App, cleanups: Cleanups, log: Logger): Work {
  if (!config.SMTP_URL || !config.MAIL_FROM) return NO_WORK;
  const queue = new MailQueue(new SmtpClient(config.SMTP_URL, config.MAIL_FROM), services, log);
  const stop = new AbortController();
  cleanups.add(() => stop.abort());
  // The start does not wait for the mail server. The check throws only if the server is stopping.
  queue.checkServer(stop.signal).catch(() => {});
  const tasks = [gatherNotices(services.notices), askAccountsToConfirm(services.recipients)];
  return { queues: [queue], tasks };
}
