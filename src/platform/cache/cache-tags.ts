import type { BlogEvent } from '../../domain/event.ts';
import { fromGlobalId } from '../../domain/global-id.ts';
import { Author } from '../../modules/authors/author.ts';
import { Comment } from '../../modules/comments/comment.ts';
import { Post } from '../../modules/posts/post.ts';
import { Tag } from '../../modules/tags/tag.ts';

// A topic is a part of the public blog. An answer notes the topics that it read, an event names
// those that it changed, and the answer is good until the two meet. Both halves are in this file.

/** Which posts are public, in what order and under which tags, and so every list and count. */
const POSTS = 'posts';
const COMMENTS = 'comments';
const AUTHORS = 'authors';
/** Read by every answer. */
const EVERYTHING = 'everything';

const post = (id: number) => `p${id}`;
const discussion = (postId: number) => `d${postId}`;
const author = (id: number) => `a${id}`;

export function topicsChangedBy(event: BlogEvent): string[] {
  switch (event.type) {
    case 'post.published':
    case 'post.updated':
    case 'post.unpublished':
    case 'post.deleted':
      return [POSTS, post(event.post.id)];
    case 'comment.published':
    case 'comment.removed':
    case 'comment.updated':
      return [COMMENTS, discussion(event.post.id)];
    case 'author.created':
    case 'author.updated':
    case 'author.deleted':
      return [AUTHORS, author(event.authorId)];
    case 'draft.changed':
    case 'comment.held':
    case 'hidden-comment.changed':
    case 'credentials.revoked':
      return [];
    // An import, or an event from another release.
    default:
      return [EVERYTHING];
  }
}

/** One resolver's call. `coordinate` is as in `Post.author`. */
export interface Resolved {
  readonly coordinate: string;
  readonly source: unknown;
  readonly args: Readonly<Record<string, unknown>>;
  readonly value: unknown;
}

const ANY_LIST = [POSTS, COMMENTS, AUTHORS];
const ofPosts = () => [POSTS];
const ofComments = () => [POSTS, COMMENTS];
const ofDiscussion = ({ source }: Resolved) =>
  source instanceof Post ? [discussion(source.id)] : [];

/** A miss lasts until the thing appears, and a tag or a member shows only while it has something. */
function ofLookUp({ value }: Resolved): string[] {
  const isSettled = (found: unknown) =>
    found instanceof Post ||
    found instanceof Comment ||
    (found instanceof Author && found.role !== 'MEMBER');
  if (value instanceof Tag) return [POSTS];
  return [value].flat().every(isSettled) ? [] : ANY_LIST;
}

// A filter names authors by slug, and a slug can change.
const ofFilteredPosts = ({ args }: Resolved) => (args.filter ? [POSTS, AUTHORS] : [POSTS]);

function ofFilteredComments({ args: { filter } }: Resolved): string[] {
  const postId = typeof filter === 'object' && filter && 'postId' in filter && filter.postId;
  if (typeof postId !== 'string') return ofComments();
  const id = fromGlobalId('Post', postId);
  return [post(id), discussion(id)];
}

/** What a field reads besides the entities that it returns. A root field not here reads any list. */
const FIELDS: Readonly<Record<string, (resolved: Resolved) => string[]>> = {
  'Query.site': () => [],
  'Query.viewer': () => [],
  'Query.node': ofLookUp,
  'Query.nodes': ofLookUp,
  'Query.author': ofLookUp,
  'Query.comment': ofLookUp,
  // A path can pass from an imported post to one that is published there later.
  'Query.post': ({ args, value }) => (value && !args.path ? [] : [POSTS]),
  'Query.posts': ofFilteredPosts,
  'Query.search': ofPosts,
  'Query.tag': ofPosts,
  'Query.tags': ofPosts,
  'Query.authors': () => [POSTS, AUTHORS],
  'Query.comments': ofFilteredComments,
  'Post.older': ofPosts,
  'Post.newer': ofPosts,
  'Post.commentCount': ofDiscussion,
  'Post.comments': ofDiscussion,
  'Post.thread': ofDiscussion,
  'Tag.postCount': ofPosts,
  'Tag.posts': ofPosts,
  'Author.postCount': ofPosts,
  'Author.ranking': ofPosts,
  'Author.posts': ofFilteredPosts,
  'Author.comments': ofComments,
};

export function hasTopics(coordinate: string): boolean {
  return coordinate in FIELDS;
}

/** What one answer depends on, gathered while it is resolved. */
export class CacheDependencies {
  readonly topics = new Set([EVERYTHING]);
  /** A preview is for the holder of its token alone. */
  isPrivate = false;

  note(resolved: Resolved): void {
    const { coordinate, args, value } = resolved;
    if (coordinate === 'Query.post' && typeof args.previewToken === 'string') this.isPrivate = true;
    const topics =
      FIELDS[coordinate]?.(resolved) ?? (coordinate.startsWith('Query.') ? ANY_LIST : []);
    for (const topic of topics) this.topics.add(topic);
    if (Array.isArray(value)) for (const item of value) this.#noteEntity(item);
    else this.#noteEntity(value);
  }

  #noteEntity(value: unknown): void {
    if (value instanceof Post) this.topics.add(post(value.id));
    else if (value instanceof Author) this.topics.add(author(value.id));
    else if (value instanceof Comment) {
      this.topics.add(post(value.postId)).add(discussion(value.postId));
    }
  }
}
