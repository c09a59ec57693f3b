import type { DomainEvent } from '../../domain/event.ts';

// No module has cache tags for these events, so each invalidates every answer. A new upload records
// no event: nobody could know its address before, so no public answer changes.

export const MEDIA_UPDATED = { type: 'media.updated' } as const satisfies DomainEvent;
export const MEDIA_DELETED = { type: 'media.deleted' } as const satisfies DomainEvent;
