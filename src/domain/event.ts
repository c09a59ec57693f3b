/**
 * A record of a write. Each module defines its types in its `-events.ts` file. Events are stored as
 * JSON and read by other releases, so types and fields may be added but never changed.
 */
export interface DomainEvent {
  readonly type: string;
}

/** Recorded by an import or a restore. Anything may have changed, and no subscriber is notified. */
export const BLOG_LOADED: DomainEvent = { type: 'blog.loaded' };

/** Wakes the workers of a job queue. It stands for no change to the blog. */
interface JobsAdded extends DomainEvent {
  readonly type: 'jobs.added';
  readonly queue: string;
}

export function jobsAdded(queue: string): JobsAdded {
  return { type: 'jobs.added', queue };
}

export function isJobsAdded(event: DomainEvent): event is JobsAdded {
  return event.type === 'jobs.added';
}

/** A stored event. Numbers are consecutive, in the order of commits. */
export interface NumberedEvent {
  readonly number: number;
  readonly data: DomainEvent;
  /** Set only on an event that was read from the table instead of arriving by notification. */
  readonly ageMs?: number;
}
