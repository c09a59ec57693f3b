import type DataLoader from 'dataloader';
import type { SearchQuery } from '../../content/search-query.ts';
import { snippetHtml } from '../../content/snippet.ts';
import type { Actor } from '../../domain/actor.ts';
import { NO_ID } from '../../domain/entity.ts';
import {
  type List,
  type Page,
  type PageArgs,
  parsePage,
  type SortKey,
} from '../../domain/paging.ts';
import type { Slug } from '../../domain/slug.ts';
import type { Repositories } from '../../platform/events/transactions.ts';
import type { Connection } from '../../platform/graphql/connection.ts';
import type { OperationBudget } from '../../platform/graphql/limits/operation-budget.ts';
import type { Batches, BatchOptions } from '../../platform/graphql/loaders.ts';
import type { Read } from '../../platform/graphql/shared-read-batcher.ts';
import type { ApiToken } from '../auth/token.ts';
import { authorVisibility } from '../authors/author-policy.ts';
import type { AuthorFilter } from '../authors/author-service.ts';
import type { Author } from '../authors/author.ts';
import type { CommentFilter, CommentOrder } from '../comments/comment-filter.ts';
import { commentVisibility } from '../comments/comment-policy.ts';
import type { Comment, CommentText } from '../comments/comment.ts';
import type { Services } from '../context.ts';
import type { Tag } from '../tags/tag.ts';
import {
  parsePostFilter,
  type PostFilterInput,
  type PostOrder,
  type PostOwner,
  sortKeyOf,
} from './post-filter.ts';
import { postVisibility } from './post-policy.ts';
import type { Post, Revision, VersionKey } from './post.ts';

type Loader<Key, Value> = DataLoader<Key, Value, unknown>;
type Ordered<Order> = PageArgs & { readonly orderBy: Order };

/**
 * Every lazy relation, for one actor. Operations that run together share a read by its name, so a
 * loader whose rows depend on who asks must be named with `#private`.
 */
export class Loaders {
  readonly #reads: Repositories;
  #author: Loader<number, Author | null> | undefined;

  constructor(
    private readonly services: Services,
    private readonly actor: Actor,
    private readonly batches: Batches,
    private readonly budget: OperationBudget,
  ) {
    this.#reads = services.reads;
  }

  // Authors

  /** The author of a post or comment in hand, who shows even without a public profile. */
  get author(): Loader<number, Author | null> {
    // Kept at hand, because a page asks for it once a row.
    return (this.#author ??= this.#byId('author', (ids) => this.#reads.authors.byIds(ids), {
      last: true,
    }));
  }

  get visibleAuthor(): Loader<number, Author | null> {
    return this.#byId(this.#private('author'), (ids) =>
      this.#reads.authors.visibleByIds(authorVisibility(this.actor), ids),
    );
  }

  get authorBySlug(): Loader<Slug, Author | null> {
    return this.#bySlug(this.#private('author by slug'), (slugs) =>
      this.#reads.authors.visibleBySlugs(authorVisibility(this.actor), slugs),
    );
  }

  get apiTokens(): Loader<number, ApiToken[]> {
    return this.batches.loader('api tokens', (ids) =>
      Promise.all(ids.map((id) => this.#reads.credentials.apiTokensOf(id))),
    );
  }

  authors(args: PageArgs & { filter?: AuthorFilter | null }): Connection<Author> {
    const list = this.services.authors.list(this.actor, args.filter);
    const name = `authors ${args.filter?.ranking} ${setOf(args.filter?.role)}`;
    return this.#connection(name, () => list, NO_ID, args, 'name');
  }

  // Posts

  get post(): Loader<number, Post | null> {
    return this.#byId(this.#private('post'), (ids) =>
      this.#reads.posts.visibleByIds(postVisibility(this.actor), ids),
    );
  }

  get postBySlug(): Loader<Slug, Post | null> {
    return this.#fromMap<Slug, Post>('post by slug', (slugs) =>
      this.#reads.posts.publishedBySlugs(slugs),
    );
  }

  neighbour(side: 'older' | 'newer'): Loader<Post, Post | null> {
    const read = async (from: readonly Post[]) => {
      const found = await this.#reads.posts.neighbours(side, from);
      return from.map((post) => found.get(post.id) ?? null);
    };
    return this.batches.loader(side, read, {
      keyOf: (post) => `${post.id} ${post.date.getTime()}`,
    });
  }

  get content(): Loader<VersionKey, string | null> {
    return this.batches.loader('content', (keys) => this.#reads.revisions.contents(keys), {
      keyOf: (key) => `${key.postId} ${key.version}`,
      charge: this.#chargeTexts,
    });
  }

  get html(): Loader<number, string | null> {
    return this.#fromMap('html', (ids) => this.#reads.revisions.html(ids), {
      charge: this.#chargeTexts,
    });
  }

  posts(
    of: PostOwner,
    owner: number,
    args: Partial<Ordered<PostOrder>> & { filter?: PostFilterInput | null },
  ): Connection<Post> {
    const { orderBy = 'NEWEST' } = args;
    const filter = parsePostFilter(args.filter);
    const name = `posts of ${of} ${orderBy} ${args.filter ? JSON.stringify(filter) : ''}`;
    const list = () => this.#reads.postLists.list(of, postVisibility(this.actor), filter, orderBy);
    const scoped = filter.statuses ? this.#private(name) : name;
    return this.#connection(scoped, list, owner, args, sortKeyOf(orderBy));
  }

  revisions(postId: number, args: PageArgs): Connection<Revision> {
    return this.#connection(
      'revisions',
      () => this.#reads.revisions.list(),
      postId,
      args,
      'version',
    );
  }

  search(query: SearchQuery, args: PageArgs): Connection<Post> {
    const list = () => this.#reads.search.list(query);
    return this.#connection(`search ${JSON.stringify(query)}`, list, NO_ID, args, 'score');
  }

  snippet(query: SearchQuery): Loader<number, string> {
    return this.batches.loader(`snippet ${query.required.join()}`, async (ids) => {
      const passages = await this.#reads.search.bestPassages(query, ids);
      return ids.map((id) => snippetHtml(passages.get(id) ?? '', query));
    });
  }

  // Tags

  get tag(): Loader<number, Tag | null> {
    return this.#byId('tag', (ids) => this.#reads.tags.publicByIds(ids));
  }

  get tagBySlug(): Loader<Slug, Tag | null> {
    return this.#bySlug('tag by slug', (slugs) => this.#reads.tags.publicBySlugs(slugs));
  }

  get tagsOfPost(): Loader<number, Tag[]> {
    return this.batches.loader('tags of post', (ids) => this.#reads.tags.ofPosts(ids));
  }

  tags(args: PageArgs): Connection<Tag> {
    return this.#connection('tags', () => this.#reads.tags.publicList(), NO_ID, args, 'name');
  }

  // Comments

  get comment(): Loader<number, Comment | null> {
    return this.#byId(this.#private('comment'), (ids) =>
      this.#reads.comments.visibleByIds(commentVisibility(this.actor), ids),
    );
  }

  /** A comment of the public discussion, for the parent of one that the viewer has. */
  listedComment(id: number): Promise<Comment | null> {
    const read = (ids: readonly number[]) => this.#reads.comments.listedByIds(ids);
    const listed = this.#byId('listed comment', read).load(id);
    if (this.actor.id === null) return listed;
    return listed.then((comment) => comment && this.#asViewerSees(comment));
  }

  commentText(part: keyof CommentText): Loader<number, string | null> {
    const read = (ids: readonly number[]) => this.#reads.comments.texts(part, ids);
    return this.#fromMap(`comment ${part}`, read, { last: true, charge: this.#chargeTexts });
  }

  comments(
    of: 'ofPost' | 'replies' | 'ofAuthor',
    owner: number,
    args: Ordered<CommentOrder>,
  ): Connection<Comment> {
    const list = () => this.#reads.commentLists[of](args.orderBy);
    const name = `comments ${of} ${args.orderBy}`;
    return this.#discussion(this.#connection(name, list, owner, args, 'created'));
  }

  thread(postId: number, args: PageArgs): Connection<Comment> {
    const list = () => this.#reads.commentLists.thread();
    return this.#discussion(this.#connection('thread', list, postId, args, 'thread'));
  }

  recentComments(filter: CommentFilter, args: Ordered<CommentOrder>): Connection<Comment> {
    const name = this.#private(`comments ${args.orderBy} ${filter.postId} ${setOf(filter.status)}`);
    const list = () =>
      this.#reads.commentLists.recent(commentVisibility(this.actor), filter, args.orderBy);
    return this.#connection(name, list, NO_ID, args, 'created');
  }

  /** The public discussion is read once for all viewers, and only its placeholders for each. */
  #discussion(shared: Connection<Comment>): Connection<Comment> {
    if (this.actor.id === null) return shared;
    const page = async () => {
      const read = await shared.page();
      if (!read.nodes.some((comment) => comment.isDeleted)) return read;
      return { ...read, nodes: await Promise.all(read.nodes.map((c) => this.#asViewerSees(c))) };
    };
    return { ...shared, page };
  }

  /** Whoever may read a hidden comment gets it in place of its placeholder: one id has one value. */
  async #asViewerSees(listed: Comment): Promise<Comment> {
    return listed.isDeleted ? ((await this.comment.load(listed.id)) ?? listed) : listed;
  }

  // How they are made

  #private(name: string): string {
    return this.actor.id === null
      ? `${name} for anyone`
      : `${name} for ${this.actor.id} ${this.actor.role}`;
  }

  #connection<T>(
    name: string,
    list: () => List<T>,
    owner: number,
    args: PageArgs,
    sortKey: SortKey,
  ): Connection<T> {
    const request = parsePage(args, sortKey);
    const { first, last, after, before, offset } = args;
    const pages = `${name} ${first} ${last} ${after} ${before} ${offset}`;
    const read: Read<number, Page<T>> = (ids) => list().pages(ids, request);
    const charge = (ids: readonly number[], shared: typeof read) =>
      this.budget.readPages(ids.length * request.size, () => shared(ids));
    return {
      page: () => this.batches.loader(pages, read, { charge }).load(owner),
      count: () =>
        this.batches
          .loader(`count of ${name}`, (ids: readonly number[]) => list().counts(ids))
          .load(owner),
    };
  }

  #fromMap<Key, T>(
    name: string,
    read: (keys: readonly Key[]) => Promise<{ get(key: Key): T | undefined }>,
    options?: BatchOptions<Key, T | null>,
  ): Loader<Key, T | null> {
    const inOrder = async (keys: readonly Key[]) => {
      const found = await read(keys);
      return keys.map((key) => found.get(key) ?? null);
    };
    return this.batches.loader(name, inOrder, options);
  }

  #byId<T extends { id: number }>(
    name: string,
    read: (ids: readonly number[]) => Promise<T[]>,
    options?: { last: boolean },
  ): Loader<number, T | null> {
    const indexed = async (ids: readonly number[]) =>
      new Map((await read(ids)).map((entity) => [entity.id, entity]));
    return this.#fromMap(name, indexed, options);
  }

  #bySlug<T extends { slug: Slug }>(
    name: string,
    read: (slugs: readonly Slug[]) => Promise<T[]>,
  ): Loader<Slug, T | null> {
    return this.#fromMap(
      name,
      async (slugs) => new Map((await read(slugs)).map((entity) => [entity.slug, entity])),
    );
  }

  readonly #chargeTexts = async <Key>(keys: readonly Key[], read: Read<Key, string | null>) => {
    const texts = await read(keys);
    this.budget.spendTexts(texts);
    return texts;
  };
}

function setOf(values: readonly string[] | null | undefined): string {
  return values ? `[${[...new Set(values)].join()}]` : '';
}
