import type { CacheTags } from '../../platform/cache/cache-tags.ts';
import { isAuthorEvent } from './author-events.ts';
import { Author } from './author.ts';

/** The cache tag of every list of authors. */
export const AUTHOR_LISTS = 'authors';

export const authorCacheTag = (id: number): string => `a${id}`;

export const authorCacheTags: CacheTags = {
  of: (value) => (value instanceof Author ? [authorCacheTag(value.id)] : []),
  changedBy(event) {
    if (!isAuthorEvent(event)) return null;
    return event.type === 'credentials.revoked'
      ? []
      : [AUTHOR_LISTS, authorCacheTag(event.authorId)];
  },
};

/** A member is visible only while they have a public post or comment. Staff always are. */
export function isAlwaysVisible(value: unknown): boolean {
  return value instanceof Author && value.role !== 'MEMBER';
}
