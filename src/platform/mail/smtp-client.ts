import { once } from 'node:events';
import { connect } from 'node:net';
import type { Transporter } from 'nodemailer';
import { isPlainAddress, type Sender, type SmtpServer } from './mail-settings.ts';
import { type SmtpFailure, toSmtpFailure } from './smtp-failure.ts';

interface OutgoingMail {
  /** The same on every attempt, so that a mailbox can drop a repeat. */
  readonly id: string;
  readonly to: string;
  /** The sender's name, if `MAIL_FROM` has none. */
  readonly senderName: string;
  readonly subject: string;
  readonly text: string;
  readonly html: string;
  readonly unsubscribeUrl?: string;
}

const CONNECT_MS = 10_000;
const SILENCE_MS = 60_000;

/** Sends each mail over a connection of its own. Its methods return null on success. */
export class SmtpClient {
  constructor(
    private readonly server: SmtpServer,
    private readonly sender: Sender,
  ) {}

  /** Connects and signs in, without sending anything. */
  check(signal: AbortSignal): Promise<SmtpFailure | null> {
    return this.#withTransport(signal, (transport) => transport.verify());
  }

  async send(mail: OutgoingMail, signal: AbortSignal): Promise<SmtpFailure | null> {
    const { id, to, subject, text, html, unsubscribeUrl } = mail;
    if (!isPlainAddress(to)) {
      return {
        kind: 'refused',
        sentence: 'A mail is not sent, since its address is not a plain one.',
      };
    }
    const { name, address } = this.sender;
    return this.#withTransport(signal, (transport) =>
      transport.sendMail({
        messageId: `<${id}@${address.split('@')[1]}>`,
        from: { name: name || mail.senderName, address },
        // nodemailer would split a string at commas.
        to: { name: '', address: to },
        subject,
        text,
        html,
        list: unsubscribeUrl ? { unsubscribe: unsubscribeUrl } : undefined,
        headers: {
          // RFC 3834: automatic replies are not sent to such a mail.
          'Auto-Submitted': 'auto-generated',
          ...(unsubscribeUrl && { 'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click' }),
        },
      }),
    );
  }

  /** Opens the socket itself, so that `signal` ends it at any stage. Throws only if aborted. */
  async #withTransport(
    signal: AbortSignal,
    use: (transport: Transporter) => Promise<unknown>,
  ): Promise<SmtpFailure | null> {
    const { createTransport } = await import('nodemailer');
    const { host, port, tls, checksCertificate, login } = this.server;
    signal.throwIfAborted();
    const connection = connect({ host, port, signal, noDelay: true }).on('error', () => {});
    const timeout = Object.assign(new Error('The connection timed out.'), { code: 'ETIMEDOUT' });
    const timer = setTimeout(() => connection.destroy(timeout), CONNECT_MS);
    try {
      await once(connection, 'connect');
      clearTimeout(timer);
      const transport = createTransport({
        connection,
        host,
        port,
        auth: login,
        secure: tls === 'implicit',
        requireTLS: tls === 'required',
        ignoreTLS: tls === 'never',
        tls: { rejectUnauthorized: checksCertificate },
        greetingTimeout: CONNECT_MS,
        socketTimeout: SILENCE_MS,
      });
      await use(transport);
      return null;
    } catch (error) {
      signal.throwIfAborted();
      return toSmtpFailure(error, this.server);
    } finally {
      clearTimeout(timer);
      connection.destroySoon();
    }
  }
}
