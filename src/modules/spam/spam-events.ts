import type { DomainEvent } from '../../domain/event.ts';

export const BLOCK_LIST_UPDATED = { type: 'block-list.updated' } as const satisfies DomainEvent;

export const EXAMPLES_CHANGED = 'spam-examples.changed';

interface ExamplesChanged extends DomainEvent {
  readonly type: typeof EXAMPLES_CHANGED;
  /** How many examples were added or deleted. */
  readonly count: number;
}

export function examplesChanged(count: number): ExamplesChanged {
  return { type: EXAMPLES_CHANGED, count };
}

export function isExamplesChanged(event: DomainEvent): event is ExamplesChanged {
  return event.type === EXAMPLES_CHANGED;
}
