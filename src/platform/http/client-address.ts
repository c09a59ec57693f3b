import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import proxyAddr from '@fastify/proxy-addr';
import ipaddr from 'ipaddr.js';

/** Returns the address that identifies the client for rate limits and for fair sharing. */
export type AddressOf = (request: IncomingMessage) => string;

/** Uses only the entries of `X-Forwarded-For` that a trusted proxy wrote. */
export function addressFinder(trustedProxies: readonly string[]): AddressOf {
  const isTrusted = proxyAddr.compile([...trustedProxies]);
  const find: AddressOf = (request) => {
    // Some proxies add the client's port, which changes with each connection.
    const forwarded = proxyAddr(request, isTrusted) ?? '';
    const text =
      /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(forwarded)?.findLast(Boolean) ?? forwarded;
    if (!ipaddr.isValid(text)) return 'unknown';
    const address = ipaddr.process(text);
    // One IPv6 customer has a whole /64 to pick addresses from.
    return 'parts' in address ? address.parts.slice(0, 4).join(':') : address.toString();
  };
  // Every operation needs its address, and parsing one is slow enough to show in the benchmark.
  const latest = new WeakMap<Socket, { forwardedFor: unknown; address: string }>();
  return (request) => {
    const forwardedFor = request.headers['x-forwarded-for'];
    const known = latest.get(request.socket);
    if (known && known.forwardedFor === forwardedFor) return known.address;
    const address = find(request);
    latest.set(request.socket, { forwardedFor, address });
    return address;
  };
}
