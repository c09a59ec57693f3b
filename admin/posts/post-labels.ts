import type { PostKind, PostStatus } from '../generated/graphql.ts';

export const STATUS_LABELS: Readonly<Record<PostStatus, string>> = {
  DRAFT: 'Draft',
  SCHEDULED: 'Scheduled',
  PUBLISHED: 'Published',
  TRASHED: 'In the trash',
};

export const KINDS = {
  POST: { noun: 'post', title: 'Posts', path: '/posts' },
  PAGE: { noun: 'page', title: 'Pages', path: '/pages' },
} as const satisfies Record<PostKind, unknown>;

/** The API needs a title, so a draft without one is saved under this. */
export const UNTITLED = 'Untitled';

export function titleOf({ title }: { readonly title?: string }): string {
  return title?.trim() || UNTITLED;
}

/** As the history's state, this makes the editor start a blank post and not go on with an unsaved one. */
export const BLANK = 'blank';

/** Where a post is edited. Without an id, it is a new one. */
export function editorPath(post: { readonly id: string | null; readonly kind: PostKind }): string {
  return `${KINDS[post.kind].path}/${post.id ?? 'new'}`;
}
