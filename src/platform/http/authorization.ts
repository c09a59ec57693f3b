import type { IncomingMessage } from 'node:http';

// A scheme other than Bearer, then credentials. One of our tokens under a wrong scheme is a mistake
// that its sender must be told of.
const FOR_A_PROXY = /^(?!bearer\s)[\w!#$%&'*+.^`|~-]+ +(?!ink_)\S/i;

/**
 * The `Authorization` header, unless it is meant for someone else. A proxy that guards a staging
 * site with Basic or the like passes its own header on, and its visitors are anonymous here.
 */
export function authorizationOf({ headers }: Pick<IncomingMessage, 'headers'>): string | undefined {
  const { authorization } = headers;
  return authorization && !FOR_A_PROXY.test(authorization) ? authorization : undefined;
}
