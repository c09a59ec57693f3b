// A source's addresses may have been written by someone else, and must not reach this machine or its network.
import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { ExplainedError } from '../../domain/errors.ts';

export class PrivateAddressError extends ExplainedError {
  constructor(host: string) {
    super(`${host} is a private address. If it is your old site, name it with --base-url.`);
  }
}

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

export function isPublicAddress(text: string): boolean {
  // This also finds the IPv4 address inside one such as ::ffff:127.0.0.1.
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

/** Throws if the URL's host is a private IP address. Node passes no such host to `lookupPublic`. */
export function refusePrivateLiteral({ hostname }: URL): void {
  const address = hostname.replace(/^\[|\]$/g, '');
  if (isIP(address) && !isPublicAddress(address)) throw new PrivateAddressError(hostname);
}

/** Resolves a name for a connection, which then uses the very addresses that were checked. */
export const lookupPublic: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, options, (error, found, family) => {
    if (error) return callback(error, found, family);
    const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
    const refusal = addresses.every(isPublicAddress) ? null : new PrivateAddressError(hostname);
    callback(refusal, found, family);
  });
};
