import { type Actor, hasRole } from '../../domain/actor.ts';
import type { Post } from './post.ts';

/**
 * The posts that an actor manages, in a form that SQL can test too. The actor can see these posts
 * when they are unpublished, edit them, and moderate their comments.
 */
export interface PostVisibility {
  readonly everyPost: boolean;
  readonly postsBy: number | null;
}

export function postVisibility(actor: Actor): PostVisibility {
  return {
    everyPost: hasRole(actor, 'EDITOR'),
    postsBy: hasRole(actor, 'WRITER') ? actor.id : null,
  };
}

export function managesPost(actor: Actor, post: Post): boolean {
  const { everyPost, postsBy } = postVisibility(actor);
  return everyPost || (postsBy !== null && post.authorIds.includes(postsBy));
}

export function canSeePost(actor: Actor, post: Post): boolean {
  return post.isPublic || managesPost(actor, post);
}

export function canEditPost(actor: Actor, post: Post): boolean {
  return !actor.readOnly && managesPost(actor, post);
}

/** Also says who may trash the post. A co-author may do neither. */
export function canDeletePost(actor: Actor, post: Post): boolean {
  return canEditPost(actor, post) && (hasRole(actor, 'EDITOR') || actor.id === post.authorId);
}

export function canCreatePosts(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}

/** Whether the actor may change a post's `EditorialFields`. */
export function canSetEditorialFields(actor: Actor): boolean {
  return hasRole(actor, 'EDITOR');
}
