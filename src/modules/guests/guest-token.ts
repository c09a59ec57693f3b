import { createHmac } from 'node:crypto';
import { hashToken } from '../auth/token.ts';

/** The input of `addComment`. */
export interface GuestRequest {
  readonly guestToken?: string | null;
  readonly idempotencyKey?: string | null;
}

/**
 * A repeat of a request must get the token that the first one got, but only its hash is stored. So
 * the token is made from a stored salt and from the request, whose idempotency key is not stored.
 */
export function deriveGuestToken(salt: string, request: GuestRequest): string {
  return `ink_${createHmac('sha256', salt).update(JSON.stringify(request)).digest('base64url')}`;
}

/** The token of the comment that the same request made earlier. Null if it has none any more. */
export function tokenOfRepeat(
  earlier: { readonly guestTokenHash: string | null; readonly tokenSalt: string | null },
  request: GuestRequest,
): string | null {
  const { guestTokenHash, tokenSalt } = earlier;
  const token = tokenSalt === null ? request.guestToken : deriveGuestToken(tokenSalt, request);
  return token && hashToken(token) === guestTokenHash ? token : null;
}
