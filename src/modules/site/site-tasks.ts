import { BLOG_LOADED } from '../../domain/event.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { SiteService } from './site-service.ts';

/** An empty blog stores nothing, so this also runs when the blog gets its first content. */
export function rememberAddresses(site: SiteService): ScheduledTask {
  return {
    name: 'Storing the patterns of addresses',
    wakesOn: ['author.created', BLOG_LOADED.type],
    run: () => site.rememberAddresses(),
  };
}
