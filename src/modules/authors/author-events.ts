import type { DomainEvent } from '../../domain/event.ts';
import { differs } from '../../domain/fields.ts';
import type { Author, Profile } from './author.ts';

const TYPES = [
  'author.created',
  'author.updated',
  'author.deleted',
  'credentials.revoked',
] as const;

export interface AuthorEvent {
  readonly type: (typeof TYPES)[number];
  readonly authorId: number;
  /** Set on an update that the public can see. */
  readonly profile?: { readonly slug: string; readonly previousSlug: string };
}

export function isAuthorEvent(event: DomainEvent): event is AuthorEvent {
  return TYPES.some((type) => type === event.type);
}

export function authorEvent(type: AuthorEvent['type'], authorId: number): AuthorEvent {
  return { type, authorId };
}

interface State {
  readonly author: Author;
  /** Whether the profile is visible to the public. */
  readonly isPublic: boolean;
}

/** The event for an edit of a profile. It includes only slugs that were or are public. */
export function authorUpdatedEvent(before: State, after: State): AuthorEvent {
  const event = authorEvent('author.updated', after.author.id);
  const shown = [before, after].filter((state) => state.isPublic).map((state) => state.author);
  const [first, last = first] = shown;
  const isChanged = differs(publicPart(before.author), publicPart(after.author));
  if (!first || !last || !isChanged) return event;
  return { ...event, profile: { slug: last.slug, previousSlug: first.slug } };
}

type PublicPart = Omit<Profile, 'email' | 'role' | 'notifyOfReplies' | 'notifyOfComments'> & {
  isListed: boolean;
};

function publicPart({ slug, name, bio, website, avatar, role }: Author): PublicPart {
  // Members are left out of the list of authors.
  return { slug, name, bio, website, avatar, isListed: role !== 'MEMBER' };
}
