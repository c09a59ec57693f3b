import { z } from 'zod';
import type { SmtpServer } from './mail-settings.ts';

export interface SmtpFailure {
  /**
   * `server`: no mail can be sent now. `later`: this mail may be sent later. `refused`: it never
   * will be.
   */
  readonly kind: 'server' | 'later' | 'refused';
  /** One sentence for the operator. It quotes no reply, since one may hold an address or a secret. */
  readonly sentence: string;
}

/** What nodemailer and Node's sockets put on an error. */
const smtpError = z.object({
  message: z.string().catch(''),
  code: z.string().catch(''),
  command: z.string().catch(''),
  response: z.string().catch(''),
  responseCode: z.number().catch(0),
});

const AUTHENTICATION_REQUIRED = 530;
const SHUTTING_DOWN = 421;
/** Such a reply has no code of its own. The lookarounds skip these words within an address. */
const RELAY_REFUSED = /(?<=\s)(relay(ing)?|(un)?authenticat(ed|ion))(?![\w@-]|\.\w)/i;

export function toSmtpFailure(thrown: unknown, server: SmtpServer): SmtpFailure {
  const error = smtpError.parse(thrown instanceof Error ? thrown : {});
  const { command, responseCode } = error;
  const name = `${server.host} port ${server.port}`;
  const isAboutMail =
    ['RCPT TO', 'DATA'].includes(command) &&
    ![0, AUTHENTICATION_REQUIRED, SHUTTING_DOWN].includes(responseCode);
  if (!isAboutMail) {
    return { kind: 'server', sentence: `Mail cannot be sent: ${causeOf(error, server, name)}.` };
  }
  // The operator can fix this. It may concern only some domains, so other mail does not wait.
  if (command === 'RCPT TO' && RELAY_REFUSED.test(error.response)) {
    const sentence = `Mail cannot be sent: ${name} refuses to relay it, so give SMTP_URL a user name and a password, or allow this machine there.`;
    return { kind: 'later', sentence };
  }
  const part = command === 'DATA' ? 'content' : 'recipient';
  const answer = `The mail server at ${name} answered ${responseCode} to a mail's ${part}`;
  return responseCode < 500
    ? { kind: 'later', sentence: `${answer}, so that mail is tried again later.` }
    : { kind: 'refused', sentence: `${answer}, so that mail is not sent.` };
}

function causeOf(error: z.infer<typeof smtpError>, server: SmtpServer, name: string): string {
  const { message, code, command, responseCode } = error;
  if (code === 'ECONNREFUSED') {
    return `nothing listens on ${name}, so start the mail server or correct SMTP_URL`;
  }
  if (['ENOTFOUND', 'EAI_AGAIN'].includes(code)) {
    return `the host ${server.host} cannot be found, so correct it in SMTP_URL`;
  }
  if (code === 'EAUTH') {
    return `${name} did not accept the user name and password of SMTP_URL, so correct them and percent-encode any special character`;
  }
  if (responseCode === AUTHENTICATION_REQUIRED) {
    return `${name} needs a user name and a password, so write SMTP_URL as smtp://USER:PASSWORD@HOST:PORT`;
  }
  if (/certificate|self.signed|altnames/i.test(message)) {
    return `the certificate of ${name} is not trusted, so check the host in SMTP_URL or name your own authority in NODE_EXTRA_CA_CERTS`;
  }
  if (server.tls === 'implicit' && /wrong version|packet length|SSL routines/i.test(message)) {
    return `${name} does not start with TLS, so begin SMTP_URL with smtp:// instead of smtps://`;
  }
  if (code === 'ETLS' && server.tls === 'required') {
    return `${name} offers no encryption, so choose another port in SMTP_URL, or add ?ignoreTLS=true if you trust the network`;
  }
  if (command === 'MAIL FROM') {
    return `${name} answered ${responseCode} to the sender, so check that the account in SMTP_URL may send as MAIL_FROM`;
  }
  if (code === 'ETIMEDOUT') {
    return `${name} does not answer, so check the firewall, the port in SMTP_URL, and whether it needs smtps://`;
  }
  if (responseCode > 0)
    return `the server at ${name}, which SMTP_URL names, answered ${responseCode}`;
  return `the connection to ${name} failed (${code || 'closed'}), so check that SMTP_URL names a mail server`;
}
