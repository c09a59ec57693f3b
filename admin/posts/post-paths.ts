import { useEffect } from 'react';
import type { PostKind } from '../generated/graphql.ts';
import { KINDS } from './post-labels.ts';

/** As the history's state, this makes the editor start a blank post and not go on with an unsaved one. */
export const BLANK_POST_STATE = 'blank';

/** Where a post is edited. Without an id, it is a new one. */
export function editorPath(post: { readonly id: string | null; readonly kind: PostKind }): string {
  return `${KINDS[post.kind].path}/${post.id ?? 'new'}`;
}

const lastQueries = new Map<PostKind, string>();

/** The list of posts or of pages, with the tab and the filters that it last had. */
export function listPath(kind: PostKind): string {
  const query = lastQueries.get(kind);
  return query ? `${KINDS[kind].path}?${query}` : KINDS[kind].path;
}

/** The list calls this, so that `listPath` leads back to it. */
export function useRememberedList(kind: PostKind, query: string): void {
  useEffect(() => void lastQueries.set(kind, query), [kind, query]);
}
