// A cache tag names a part of the public data. An answer collects the tags of what it reads, an
// event lists the tags that it changes, and an answer is stale once one of its tags has changed.

import type { DomainEvent } from '../../domain/event.ts';

/** Every answer has this tag. An event that no module knows, such as an import, changes it. */
const EVERY_ANSWER = 'every answer';

/** Every event changes this tag. A field that reads data and has no cache rule gets it. */
export const ANY_WRITE = 'any write';

/** A cache rule returns this for an answer that must never be stored or shared. */
export const PRIVATE = 'private';

/** A cache rule returns this for an answer that has this server's address, which instances may not share. */
export const OWN_ADDRESS = 'own address';

/** The cache rule of a field that depends only on its parent and on the entities that it returns. */
export const noMoreTags = (): string[] => [];

/** How a module's entities and events map to cache tags. */
export interface CacheTags {
  /** The tags of a value that a resolver returned. None unless it is this module's entity. */
  of(value: unknown): readonly string[];
  /** Null for an event of another module. */
  changedBy(event: DomainEvent): readonly string[] | null;
}

export function tagsChangedBy(event: DomainEvent, modules: readonly CacheTags[]): string[] {
  const known = modules.map((tags) => tags.changedBy(event)).filter((tags) => tags !== null);
  return [ANY_WRITE, ...(known.length > 0 ? known.flat() : [EVERY_ANSWER])];
}

/** The cache tags of one answer, collected while it is resolved. */
export class CacheDependencies {
  readonly cacheTags = new Set([EVERY_ANSWER]);

  get isPrivate(): boolean {
    return this.cacheTags.has(PRIVATE);
  }

  add(cacheTags: readonly string[]): void {
    for (const tag of cacheTags) this.cacheTags.add(tag);
  }
}
