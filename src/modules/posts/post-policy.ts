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

export function managesPost(actor: Actor, post: Pick<Post, 'authorId'>): boolean {
  const { everyPost, postsBy } = postVisibility(actor);
  return everyPost || postsBy === post.authorId;
}

export function canSeePost(actor: Actor, post: Post): boolean {
  return post.isPublic || managesPost(actor, post);
}

export function canEditPost(actor: Actor, post: Pick<Post, 'authorId'>): boolean {
  return !actor.readOnly && managesPost(actor, post);
}

export function canCreatePosts(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}

export function canWriteAs(actor: Actor, authorId: number): boolean {
  return managesPost(actor, { authorId });
}
