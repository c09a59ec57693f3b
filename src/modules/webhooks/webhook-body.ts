import type { BlogEvent, PostReference } from '../../domain/event.ts';
import { toGlobalId } from '../../domain/global-id.ts';
import type { Site } from '../../domain/site.ts';

/** Every type has the first three, so that a receiver which knows only some types can read any. */
interface WebhookData {
  readonly id: string;
  readonly slug: string;
  readonly url: string;
  readonly previousUrl?: string;
}

/** The JSON that receivers get for an event that happened at `time`. Null if they are not told. */
export function webhookBody(event: BlogEvent, time: Date, site: Site): string | null {
  const found = dataOf(event, site);
  if (!found) return null;
  const data = found.previousUrl === found.url ? { ...found, previousUrl: undefined } : found;
  return JSON.stringify({ type: event.type, timestamp: time.toISOString(), data });
}

function dataOf(event: BlogEvent, site: Site): WebhookData | null {
  const urlOf = (post: PostReference) => site.urlOf({ ...post, date: new Date(post.date) });
  if ('commentId' in event) {
    const { commentId, post } = event;
    return { id: toGlobalId('Comment', commentId), slug: post.slug, url: urlOf(post) };
  }
  if ('post' in event) {
    const { post, previous } = event;
    const id = toGlobalId('Post', post.id);
    return { id, slug: post.slug, url: urlOf(post), previousUrl: previous && urlOf(previous) };
  }
  if (!('authorId' in event) || !event.profile) return null;
  const { slug, previousSlug } = event.profile;
  return {
    id: toGlobalId('Author', event.authorId),
    slug,
    url: site.authorUrlOf(slug),
    previousUrl: site.authorUrlOf(previousSlug),
  };
}
