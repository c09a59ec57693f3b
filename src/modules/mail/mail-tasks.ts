import { BLOG_LOADED } from '../../domain/event.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { RecipientService } from './recipient-service.ts';

/** As a task, this also reaches those who turned on a notice before the server had `SMTP_URL`. */
export function askAccountsToConfirm(recipients: RecipientService): ScheduledTask {
  return {
    name: 'Asking accounts to confirm their address',
    run: () => recipients.askAccounts(),
    wakesOn: ['author.updated', BLOG_LOADED.type],
  };
}
