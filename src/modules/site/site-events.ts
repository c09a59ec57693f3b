import type { DomainEvent } from '../../domain/event.ts';

/**
 * A change of the settings, a menu, a tag or a redirect. No module has cache tags for it, so it
 * invalidates every answer.
 */
export const SITE_UPDATED = { type: 'site.updated' } as const satisfies DomainEvent;
