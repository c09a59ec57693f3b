import { NO_ID } from './entity.ts';
import { type Role, ROLES } from './enums.ts';
import { RequestError } from './errors.ts';

/** The user on whose behalf an operation runs. */
export interface Actor {
  /** The author's id. */
  readonly id: number | null;
  readonly role: Role | null;
  /** A read-only token sees what its author sees, and changes nothing. */
  readonly readOnly: boolean;
  /** Set when the token is a session's and not an API token. */
  readonly sessionId: number | null;
}

export interface SignedIn extends Actor {
  readonly id: number;
  readonly role: Role;
}

export const ANONYMOUS: Actor = { id: null, role: null, readOnly: false, sessionId: null };

/** The user of the command line has the database's password, and so has an admin's rights. */
export const OPERATOR: SignedIn = { id: NO_ID, role: 'ADMIN', readOnly: false, sessionId: null };

/** Whether the actor has `role` or a higher one. */
export function hasRole(actor: Actor, role: Role): boolean {
  return actor.role !== null && ROLES.indexOf(actor.role) >= ROLES.indexOf(role);
}

/** Throws unless `allowed`. `action` completes the sentence "You may not ...". */
export function authorize(actor: Actor, allowed: boolean, action: string): void {
  if (allowed) return;
  if (actor.id === null) throw new RequestError('UNAUTHENTICATED', `Sign in to ${action}.`);
  throw new RequestError('FORBIDDEN', `You may not ${action}.`);
}

export function accountDeleted(): RequestError {
  return new RequestError('UNAUTHENTICATED', 'This account has been deleted.');
}

export function refuseReadOnly(actor: Actor): void {
  if (actor.readOnly) throw new RequestError('FORBIDDEN', 'This token is read-only.');
}

/** Throws unless the actor is signed in and may write. Call it first in such a write. */
export function requireAccount(actor: Actor): asserts actor is SignedIn {
  authorize(actor, actor.id !== null, 'do this');
  refuseReadOnly(actor);
}
