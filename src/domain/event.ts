/**
 * What a write did. Each module defines its own types in its `-events.ts` file. Events are stored as
 * JSON and read by other releases, so types and fields may be added but never changed.
 */
export interface DomainEvent {
  readonly type: string;
}

/** Recorded by an import or a restore. Anything may have changed, and no subscriber is notified. */
export const BLOG_LOADED: DomainEvent = { type: 'blog.loaded' };

/** Numbers rise by one, in the order of commits. */
export interface NumberedEvent {
  readonly number: number;
  readonly data: DomainEvent;
  /** Set only on an event that was read from the table instead of arriving by notification. */
  readonly ageMs?: number;
}
