import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { escapeText } from '../../content/escape-html.ts';
import { sendSmallPage } from '../../platform/http/small-page.ts';
import type { SiteService } from '../site/site-service.ts';
import type { RecipientService } from './recipient-service.ts';
import { CONFIRM_PATH, type Purpose, TOPICS, UNSUBSCRIBE_PATH } from './recipient.ts';

const MAX_BODY_BYTES = 4_096;

const linkQuery = z.object({ token: z.string().catch('') });

const unsubscribeFrom = (notices: string) => ({
  action: 'Unsubscribe',
  question: (email: string) => `Stop the mail to ${email} about ${notices}?`,
  done: 'You are unsubscribed',
  result: (email: string) => `${email} gets no more mail about ${notices}.`,
});

const WORDING = {
  confirm: {
    action: 'Confirm',
    question: (email: string) => `Do you want mail about comments at ${email}?`,
    done: 'Your address is confirmed',
    result: (email: string) => `Notices will go to ${email}. Each has a link to unsubscribe.`,
  },
  replies: unsubscribeFrom('replies to your comments'),
  comments: unsubscribeFrom('new and held comments'),
};

const paragraph = (text: string) => `<p>${escapeText(text)}</p>`;

/**
 * Serves the links that confirm an address and unsubscribe it. Mail scanners open links, so a GET
 * only shows a button. The POST of that button is also the one-click request of RFC 8058.
 */
export function addMailRoutes(
  http: FastifyInstance,
  { site, recipients }: { readonly site: SiteService; readonly recipients: RecipientService },
): void {
  const handle =
    (purposes: readonly Purpose[]) => async (request: FastifyRequest, reply: FastifyReply) => {
      const siteTitle = (await site.get()).settings.title;
      const send = (heading: string, body: string) =>
        sendSmallPage(reply, { siteTitle, heading, body });
      const link = await recipients.readLink(linkQuery.parse(request.query).token, purposes);
      if (!link) {
        void reply.status(404);
        const cause = 'It is incomplete or out of date, or the blog no longer keeps your address.';
        return send('This link does not work', paragraph(cause));
      }
      const { action, question, done, result } = WORDING[link.purpose];
      const { email } = link.recipient;
      if (request.method !== 'POST') {
        const form = `<form method="post"><button>${action}</button></form>`;
        return send(action, paragraph(question(email)) + form);
      }
      await recipients.useLink(link);
      return send(done, paragraph(result(email)));
    };

  void http.register((scope, _options, done) => {
    // The body is ignored, since the URL has the token. Mail programs post it in either encoding of a form.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, _body, parsed) =>
      parsed(null),
    );
    const options = { method: ['GET', 'POST'], bodyLimit: MAX_BODY_BYTES };
    scope.route({ ...options, url: CONFIRM_PATH, handler: handle(['confirm']) });
    scope.route({ ...options, url: UNSUBSCRIBE_PATH, handler: handle(TOPICS) });
    done();
  });
}
