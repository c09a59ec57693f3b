// The mail server and the webhook receiver, both on loopback. Once `isDown` is set, each answers
// that the sender should try later.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { until } from './until.js';

export async function startMailServer() {
  const mails = [];
  const later = Object.assign(new Error('Try again later'), { responseCode: 451 });
  const server = new SMTPServer({
    ...{ authOptional: true, disabledCommands: ['STARTTLS'] },
    ...{ disableReverseLookup: true, closeTimeout: 1 },
    onRcptTo: (_address, _session, done) => done(mail.isDown ? later : null),
    async onData(stream, _session, done) {
      mails.push(await PostalMime.parse(await buffer(stream)));
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const mail = {
    isDown: false,
    settings: {
      SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`,
      MAIL_FROM: 'blog@blog.example',
    },
    /** Waits for a mail to `email` with a link that has `path`, and returns that link. */
    linkTo: (email, path) =>
      until(`a mail to ${email} with ${path}`, () =>
        mails
          .filter(({ to }) => to[0].address === email)
          .flatMap(({ text }) => text.split(/\s+/))
          .find((word) => word.includes(path)),
      ),
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  return mail;
}

export async function startWebhookReceiver() {
  const server = createServer((_request, response) =>
    response.writeHead(receiver.isDown ? 503 : 200).end(),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const receiver = {
    isDown: false,
    settings: {
      WEBHOOK_URLS: `http://127.0.0.1:${server.address().port}/hook`,
      WEBHOOK_SECRET: `whsec_${Buffer.alloc(32, 'secret').toString('base64')}`,
    },
    stop: () => server.close().closeAllConnections(),
  };
  return receiver;
}
