import { domainToASCII, domainToUnicode } from 'node:url';
import { percentDecode } from '../../domain/web-url.ts';

export interface SmtpServer {
  readonly host: string;
  readonly port: number;
  /** `implicit` starts with TLS. `required` and `optional` are about STARTTLS. */
  readonly tls: 'implicit' | 'required' | 'optional' | 'never';
  readonly checksCertificate: boolean;
  readonly login: { readonly user: string; readonly pass: string } | undefined;
}

export interface Sender {
  /** Empty if `MAIL_FROM` is a bare address. */
  readonly name: string;
  readonly address: string;
}

/** The options that the URL's query may have. Other mail software uses the same names. */
export const SMTP_OPTIONS = ['secure', 'requireTLS', 'ignoreTLS', 'tls.rejectUnauthorized'];

const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|::1)$/i;

const PLAIN_ADDRESS = /^[^\s\p{C}"(),:;<>@[\\\]]+@[\p{L}\p{N}\p{M}.-]+$/u;

/**
 * Mail libraries rewrite quotes, brackets, colons, and a domain's look-alike letters, such as a
 * full-width x. A mail to such an address would reach another, which has not asked for it.
 */
export function isPlainAddress(address: string): boolean {
  const domain = address
    .slice(address.indexOf('@') + 1)
    .toLowerCase()
    .normalize();
  return (
    PLAIN_ADDRESS.test(address) && [domainToASCII(domain), domainToUnicode(domain)].includes(domain)
  );
}

/** Reads `SMTP_URL`. Null if it is not valid. */
export function readSmtpUrl(text: string): SmtpServer | null {
  const url = /^smtps?:\/\//i.test(text) ? URL.parse(text) : null;
  if (!url?.hostname || url.pathname.length > 1 || url.hash) return null;
  const options = new Map(url.searchParams);
  for (const [name, value] of options) {
    if (!SMTP_OPTIONS.includes(name) || !['true', 'false'].includes(value)) return null;
  }
  const isOn = (name: string, byDefault: boolean) =>
    options.has(name) ? options.get(name) === 'true' : byDefault;

  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isLocal = LOOPBACK.test(host);
  const user = percentDecode(url.username);
  const login = user ? { user, pass: percentDecode(url.password) } : undefined;
  let tls: SmtpServer['tls'] = 'optional';
  if (isOn('secure', url.protocol === 'smtps:')) tls = 'implicit';
  else if (isOn('ignoreTLS', false)) tls = 'never';
  else if (isOn('requireTLS', Boolean(login) && !isLocal)) tls = 'required';
  return {
    host,
    port: url.port ? Number(url.port) : tls === 'implicit' ? 465 : 587,
    tls,
    // A relay on the same machine seldom has a certificate for "localhost".
    checksCertificate: isOn('tls.rejectUnauthorized', !(isLocal && tls === 'optional')),
    login,
  };
}

/** Reads `MAIL_FROM`, which is an address, or a name and then an address in angle brackets. */
export function readSender(text: string): Sender | null {
  const [, name = '', address = text] = /^([^<>\p{Cc}]*)<([^<>]*)>$/u.exec(text) ?? [];
  return isPlainAddress(address) ? { name: name.trim().replace(/^"(.*)"$/, '$1'), address } : null;
}
