import type { CommentStatus } from '../../domain/enums.ts';

export type CommentOrder = 'OLDEST' | 'NEWEST';

export interface CommentFilter {
  readonly status?: readonly CommentStatus[] | null;
  readonly postId?: number | null;
  readonly text?: string | null;
  readonly moderatableOnly?: boolean | null;
}
