import type { IncomingMessage } from 'node:http';
import proxyAddr from '@fastify/proxy-addr';
import ipaddr from 'ipaddr.js';

/** Names the client for rate limits. */
export type AddressOf = (request: IncomingMessage) => string;

/** `X-Forwarded-For` counts only as far back as it was written by a trusted proxy. */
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
