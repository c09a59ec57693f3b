import { type Actor, hasRole } from '../../domain/actor.ts';
import type { Media } from './media.ts';

/** Whether the actor may see the records of all uploads, and add to them. Anyone may read the bytes. */
export function canUseLibrary(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}

export function canEditMedia(actor: Actor, media: Media): boolean {
  return hasRole(actor, 'EDITOR') || (canUseLibrary(actor) && actor.id === media.uploaderId);
}
