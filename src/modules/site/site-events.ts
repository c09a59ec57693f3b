import type { DomainEvent } from '../../domain/event.ts';

/**
 * A change of the settings, a menu, a tag, a redirect or an upload in use. No module has cache tags
 * for it, so it invalidates every answer.
 */
export const SITE_UPDATED = { type: 'site.updated' } as const satisfies DomainEvent;
