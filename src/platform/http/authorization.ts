import type { IncomingMessage } from 'node:http';

// Matches credentials with a scheme other than Bearer. It does not match an Inkgraph token under
// the wrong scheme, because the sender of such a token must get an error.
const FOR_A_PROXY = /^(?!bearer\s)[\w!#$%&'*+.^`|~-]+ +(?!ink_)\S/i;

/**
 * Returns the `Authorization` header, unless it is meant for a proxy. A proxy that protects a
 * staging site with Basic authentication forwards that header, and its visitors are anonymous.
 */
export function authorizationOf({ headers }: Pick<IncomingMessage, 'headers'>): string | undefined {
  const { authorization } = headers;
  return authorization && !FOR_A_PROXY.test(authorization) ? authorization : undefined;
}
