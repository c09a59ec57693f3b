import { NO_ID } from './entity.ts';
import { isRowId } from './paging.ts';

type IdType =
  'ApiToken' | 'Author' | 'Comment' | 'Media' | 'Menu' | 'Post' | 'RedirectRule' | 'Site' | 'Tag';

const MAX_ID_LENGTH = 32;

export function toGlobalId(type: IdType, id: number): string {
  return Buffer.from(`${type}:${id}`).toString('base64url');
}

/** An id that is malformed or of another type gives `NO_ID`, and so finds nothing. */
export function fromGlobalId(type: IdType, globalId: string): number {
  if (globalId.length > MAX_ID_LENGTH) return NO_ID;
  const text = Buffer.from(globalId, 'base64url').toString();
  const id = Number(text.slice(type.length + 1));
  return isRowId(id) && toGlobalId(type, id) === globalId ? id : NO_ID;
}

/** Like `fromOptionalId`, for a list. */
export function fromOptionalIds(
  type: IdType,
  globalIds?: readonly string[] | null,
): number[] | null | undefined {
  return globalIds && globalIds.map((globalId) => fromGlobalId(type, globalId));
}

/** Keeps null and undefined apart, since an update treats them differently. */
export function fromOptionalId(type: IdType, globalId?: string | null): number | null | undefined {
  return typeof globalId === 'string' ? fromGlobalId(type, globalId) : globalId;
}
