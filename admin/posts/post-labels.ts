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
