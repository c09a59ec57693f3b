import type { CacheTags } from '../../platform/cache/cache-tags.ts';
import { AUTHOR_LISTS } from '../authors/author-cache-tags.ts';
import { isPostEvent } from './post-events.ts';
import { Post } from './post.ts';

/** Which posts are public, in what order and with which tags: every list and count of posts. */
export const POST_LISTS = 'posts';

export const postCacheTag = (id: number): string => `p${id}`;

export const postCacheTags: CacheTags = {
  of: (value) => (value instanceof Post ? [postCacheTag(value.id)] : []),
  changedBy(event) {
    if (!isPostEvent(event)) return null;
    return event.type === 'draft.changed' ? [] : [POST_LISTS, postCacheTag(event.post.id)];
  },
};

/** A filter names authors by slug, and a slug can change. */
export function postListRule(_parent: unknown, { filter }: { filter?: unknown }): string[] {
  return filter ? [POST_LISTS, AUTHOR_LISTS] : [POST_LISTS];
}
