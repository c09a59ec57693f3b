import type { z } from 'zod';

/** For JSON that a post can do without: undefined if it is missing, broken or of another shape. */
export function parseJsonAs<T>(json: string | undefined, schema: z.ZodType<T>): T | undefined {
  if (json === undefined) return undefined;
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
