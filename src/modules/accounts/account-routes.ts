import type { FastifyInstance } from 'fastify';
import { sendSmallPage } from '../../platform/http/small-page.ts';
import type { OutboxService } from '../mail/outbox-service.ts';
import type { SiteService } from '../site/site-service.ts';
import { FORM_SCRIPT, passwordBody, SETUP_BODY } from './account-pages.ts';
import { PASSWORD_PATH, SETUP_PATH } from './link-paths.ts';

/** Serves the pages that a setup link and a password link open. They use only the public API. */
export function addAccountRoutes(
  http: FastifyInstance,
  { site, outbox }: { readonly site: SiteService; readonly outbox: OutboxService },
): void {
  const pages = [
    { path: SETUP_PATH, heading: 'Set up your blog', body: SETUP_BODY },
    {
      path: PASSWORD_PATH,
      heading: 'Set your password',
      body: passwordBody({ sendsMail: outbox.isEnabled }),
    },
  ];
  for (const { path, heading, body } of pages) {
    http.get(path, async (_request, reply) => {
      const siteTitle = (await site.get()).settings.title;
      return sendSmallPage(reply, { siteTitle, heading, body, script: FORM_SCRIPT });
    });
  }
}
