import { toGlobalId } from '../../domain/global-id.ts';
import type { Site } from '../../domain/site.ts';
import type { Post } from '../posts/post.ts';

export function commentUrl(site: Site, post: Post, commentId: number): string {
  return `${site.urlOf(post)}#comment-${toGlobalId('Comment', commentId)}`;
}
