import type { CacheTags } from '../../platform/cache/cache-tags.ts';
import { AUTHOR_LISTS } from '../authors/author-cache-tags.ts';
import { POST_LISTS, postCacheTag } from '../posts/post-cache-tags.ts';
import { isCommentEvent } from './comment-events.ts';
import { Comment } from './comment.ts';

/** The cache tag of every list of comments that spans posts. */
export const COMMENT_LISTS = 'comments';

/** The cache tag of one post's public comments. */
export const discussionCacheTag = (postId: number): string => `d${postId}`;

export const commentCacheTags: CacheTags = {
  of: (value) =>
    value instanceof Comment ? [postCacheTag(value.postId), discussionCacheTag(value.postId)] : [],
  changedBy(event) {
    if (!isCommentEvent(event)) return null;
    const isHidden = event.type === 'comment.held' || event.type === 'hidden-comment.changed';
    return isHidden ? [] : [COMMENT_LISTS, discussionCacheTag(event.post.id)];
  },
};

/** A null result must be invalidated when the entity appears, so it depends on every list. */
export const ALL_LISTS = [POST_LISTS, COMMENT_LISTS, AUTHOR_LISTS];
