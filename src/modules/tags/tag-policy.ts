import { type Actor, hasRole } from '../../domain/actor.ts';
import { postVisibility, type PostVisibility } from '../posts/post-policy.ts';

/**
 * Which tags without a published post the actor sees, in a form that SQL can test. With `everyPost`
 * that is all. With `postsBy`, it is those that are kept, and those on that writer's posts.
 */
export type TagVisibility = PostVisibility;

export function tagVisibility(actor: Actor): TagVisibility {
  return postVisibility(actor);
}

export function canListEmptyTags(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}
