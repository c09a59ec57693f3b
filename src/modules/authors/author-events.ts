import type { AuthorEvent } from '../../domain/event.ts';
import { differs } from '../../domain/fields.ts';
import type { Author } from './author.ts';

interface State {
  readonly author: Author;
  /** Whether anyone can see the profile. */
  readonly isPublic: boolean;
}

/** What an edit of a profile means to the public. A slug that it never sees is not named. */
export function authorUpdatedEvent(before: State, after: State): AuthorEvent {
  const event = { type: 'author.updated', authorId: after.author.id } as const;
  const shown = [before, after].filter((state) => state.isPublic).map((state) => state.author);
  const [first, last = first] = shown;
  if (!first || !last || !differs(publicPart(before.author), publicPart(after.author)))
    return event;
  return { ...event, profile: { slug: last.slug, previousSlug: first.slug } };
}

function publicPart({ slug, name, bio, website, avatar, role }: Author) {
  // Members are left out of the list of authors.
  return { slug, name, bio, website, avatar, isListed: role !== 'MEMBER' };
}
