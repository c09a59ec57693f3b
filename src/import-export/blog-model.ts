import type { CommentStatus, ContentFormat, PostKind, PostStatus, Role } from '../domain/enums.ts';

// The neutral model that every reader produces and every writer consumes. A reader reports what its
// source says, in plain text and absolute addresses where it can. Fitting that to Inkgraph's rules
// (lengths, e-mail syntax, slugs in use, missing parents) is the importer's job, done once.
//
// A `key` is a thing's identity, and is what makes a second import add nothing. It is the same each
// time one source is exported, and differs between sites. A key that is a UUID is kept as it is.

/** Authors come before the posts and comments that name them. */
export type BlogItem = BlogAuthor | BlogPost | BlogDiscussion;

export interface BlogImage {
  readonly url: string;
  readonly alt?: string;
}

export interface BlogAuthor {
  readonly type: 'author';
  readonly key: string;
  readonly name: string;
  readonly slug?: string;
  readonly email?: string;
  readonly bio?: string;
  readonly website?: string;
  readonly avatar?: BlogImage;
  /** Only Inkgraph's own JSON says. */
  readonly role?: Role;
  readonly createdAt?: Date;
  readonly updatedAt?: Date;
}

export interface BlogTag {
  readonly name: string;
  readonly slug?: string;
}

export interface BlogRevision {
  readonly version: number;
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly createdAt: Date;
  readonly editorKey?: string;
}

export interface BlogPost {
  readonly type: 'post';
  readonly key: string;
  readonly kind: PostKind;
  /** Plain text. Empty if the source has none. */
  readonly title: string;
  readonly slug?: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly customExcerpt?: string;
  readonly coverImage?: BlogImage;
  /** DRAFT for whatever was not public. The importer settles the other two by the clock. */
  readonly status: PostStatus;
  readonly publishedAt?: Date;
  /** For a post that is not public now: the date it had when it last was. */
  readonly formerPublishedAt?: Date;
  /** Which of its slugs it had then, or null if that is not known. Absent, its only slug is taken. */
  readonly lastPublicSlug?: string | null;
  readonly createdAt?: Date;
  readonly updatedAt?: Date;
  readonly authorKey?: string;
  readonly tags: readonly BlogTag[];
  readonly commentsOpen: boolean;
  /** Where earlier sites showed the post: whole addresses or paths. */
  readonly oldAddresses: readonly string[];
  readonly formerSlugs?: readonly string[];
  /** Every version, oldest first and the current one last. Absent if the source keeps no history. */
  readonly revisions?: readonly BlogRevision[];
  /** In any order: a reply may come before its parent. */
  readonly comments: readonly BlogComment[];
}

type PostDate = 'publishedAt' | 'formerPublishedAt' | 'createdAt' | 'updatedAt';
export type Publication = Pick<BlogPost, 'status' | PostDate>;

export interface BlogGuest {
  readonly name: string;
  readonly email?: string;
  readonly website?: string;
}

export interface BlogComment {
  /** Unique within its post. */
  readonly key: string;
  readonly parentKey?: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly status: CommentStatus;
  readonly createdAt?: Date;
  readonly updatedAt?: Date;
  /** Either this or `guest`. A deleted comment has neither. */
  readonly authorKey?: string;
  readonly guest?: BlogGuest;
}

/** Comments for a post that is already in the blog, and is known only by its address. */
export interface BlogDiscussion {
  readonly type: 'discussion';
  readonly address: string;
  readonly title?: string;
  readonly comments: readonly BlogComment[];
}

/**
 * Where an import says what did not arrive as it was. `item` names the thing for a person, such as
 * `post "Hello"`. `reason` is the same words for every item of its kind, so that a report can group
 * by it; what differs goes in `detail`.
 */
export interface ImportNotes {
  skip(item: string, reason: string, detail?: string): void;
  warn(item: string, reason: string, detail?: string): void;
}

/** `ImportNotes.warn`, for the item that is being read. */
export type Warn = (reason: string, detail?: string) => void;

export interface ReadOptions {
  readonly notes: ImportNotes;
  /** The old site, for relative addresses. */
  readonly baseUrl?: string;
  /** Called now and then with the share of the source that has been read, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Reads a file or folder. Throws an `ExplainedError`, naming the place, if the source is broken. */
export type BlogReader = (path: string, options: ReadOptions) => AsyncIterable<BlogItem>;

/** A blog on its way out. Keys are UUIDs, and every optional field that has a value is set. */
export interface BlogExport {
  readonly site: {
    readonly title: string;
    readonly description: string;
    readonly url: string;
    readonly language: string;
  };
  readonly authors: readonly BlogAuthor[];
  /** Can be read once. `url` is where the post is shown now, and `html` its rendered content. */
  readonly posts: AsyncIterable<ExportedPost>;
}

export interface ExportedPost extends BlogPost {
  readonly slug: string;
  readonly url: string;
  readonly html: string;
  readonly comments: readonly (BlogComment & { readonly html: string })[];
}
