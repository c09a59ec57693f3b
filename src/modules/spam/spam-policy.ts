import { type Actor, hasRole } from '../../domain/actor.ts';

export function canManageBlockList(actor: Actor): boolean {
  return hasRole(actor, 'EDITOR');
}
