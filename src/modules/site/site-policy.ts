import { type Actor, hasRole } from '../../domain/actor.ts';

export function canManageSettings(actor: Actor): boolean {
  return hasRole(actor, 'ADMIN');
}

/** Whether the actor manages the site's menus, tags and redirects. */
export function canOrganizeSite(actor: Actor): boolean {
  return hasRole(actor, 'EDITOR');
}
