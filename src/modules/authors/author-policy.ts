import { type Actor, hasRole } from '../../domain/actor.ts';

export function canManageAuthors(actor: Actor): boolean {
  return hasRole(actor, 'ADMIN');
}

/** Whether the actor may see the author's e-mail address and role, and edit their profile. */
export function isSelfOrAdmin(actor: Actor, authorId: number): boolean {
  return actor.id === authorId || canManageAuthors(actor);
}

/** Anyone may be able to sign up, and must not get the readers of a renamed author. */
export function canTakeFormerSlugs(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}

/** Not even an admin sees an author's API tokens, or chooses which mail they get. */
export function isSelf(actor: Actor, authorId: number): boolean {
  return actor.id === authorId;
}

/** Which members without a public profile the actor sees, in a form that SQL can test. */
export interface AuthorVisibility {
  readonly everyone: boolean;
  readonly self: number | null;
}

export function authorVisibility(actor: Actor): AuthorVisibility {
  return { everyone: canManageAuthors(actor), self: actor.id };
}
