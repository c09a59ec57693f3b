import { z } from 'zod';

const ABOVE_EVERY_ID = 2 ** 31 - 1;

/** Where rendering goes on: with the posts or the comments whose ids are below `before`. */
export const rerenderCursor = z.object({ kind: z.enum(['posts', 'comments']), before: z.int32() });

export type Cursor = z.infer<typeof rerenderCursor>;

export function startOf(kind: Cursor['kind']): Cursor {
  return { kind, before: ABOVE_EVERY_ID };
}
