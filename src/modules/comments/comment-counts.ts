import type { CommentStatus } from '../../domain/enums.ts';

/** How many of a post's comments are approved, held and spam. */
export interface CommentCounts {
  readonly commentCount: number;
  readonly pendingCount: number;
  readonly spamCount: number;
}

export function countsOf(comments: readonly { readonly status: CommentStatus }[]): CommentCounts {
  const count = (status: CommentStatus) => comments.filter((it) => it.status === status).length;
  return {
    commentCount: count('APPROVED'),
    pendingCount: count('PENDING'),
    spamCount: count('SPAM'),
  };
}
