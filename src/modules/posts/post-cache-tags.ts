import type { CacheTags } from '../../platform/cache/cache-tags.ts';
import { AUTHOR_LISTS } from '../authors/author-cache-tags.ts';
import { isPostEvent } from './post-events.ts';
import { Post } from './post.ts';

/** The cache tag of every list and count of public posts. */
export const POST_LISTS = 'posts';

export const postCacheTag = (id: number): string => `p${id}`;

export const postCacheTags: CacheTags = {
  of: (value) => (value instanceof Post ? [postCacheTag(value.id)] : []),
  changedBy(event) {
    if (!isPostEvent(event)) return null;
    return event.type === 'draft.changed' ? [] : [POST_LISTS, postCacheTag(event.post.id)];
  },
};

/** A filtered list also depends on authors, because it names them by slugs, which can change. */
export function postListRule(_parent: unknown, { filter }: { filter?: unknown }): string[] {
  return filter ? [POST_LISTS, AUTHOR_LISTS] : [POST_LISTS];
}
