import { type Actor, authorize, hasRole, requireAccount } from '../../domain/actor.ts';

export function canManageSettings(actor: Actor): boolean {
  return hasRole(actor, 'ADMIN');
}

/** Whether the actor manages the site's menus, tags and redirects. */
export function canOrganizeSite(actor: Actor): boolean {
  return hasRole(actor, 'EDITOR');
}

/** Throws unless the actor may change these. */
export function requireOrganizer(actor: Actor, things: 'menus' | 'redirects' | 'tags'): void {
  requireAccount(actor);
  authorize(actor, canOrganizeSite(actor), `manage ${things}`);
}
