import type { IncomingMessage } from 'node:http';
import proxyAddr from '@fastify/proxy-addr';
import ipaddr from 'ipaddr.js';

/** Returns the address that identifies the client for rate limits. */
export type AddressOf = (request: IncomingMessage) => string;

/** Uses only the entries of `X-Forwarded-For` that a trusted proxy wrote. */
export function addressFinder(trustedProxies: readonly string[]): AddressOf {
  const isTrusted = proxyAddr.compile([...trustedProxies]);
  return (request) => {
    // Some proxies add the client's port, which changes with each connection.
    const forwarded = proxyAddr(request, isTrusted) ?? '';
    const text =
      /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(forwarded)?.findLast(Boolean) ?? forwarded;
    if (!ipaddr.isValid(text)) return 'unknown';
    const address = ipaddr.process(text);
    // One IPv6 customer has a whole /64 to pick addresses from.
    return 'parts' in address ? address.parts.slice(0, 4).join(':') : address.toString();
  };
}
