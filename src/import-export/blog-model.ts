import type {
  CommentStatus,
  ContentFormat,
  PostKind,
  PostStatus,
  Taxonomy,
} from '../domain/enums.ts';
import type { Image } from '../domain/image.ts';
import type { SiteChanges, SiteSettings } from '../domain/site-settings.ts';
import type { AddressSetting } from '../domain/site.ts';
import type { RuleInput } from '../modules/addresses/redirect-rule.ts';
import type { AuthorFields } from '../modules/authors/author.ts';
import type { CommentFields, Guest } from '../modules/comments/comment.ts';
import type { CustomField } from '../modules/posts/custom-fields.ts';
import type { CustomSeo } from '../modules/posts/custom-seo.ts';
import type { PostFields, PostSummary, WorkingCopyFields } from '../modules/posts/post.ts';

// The neutral model that every reader produces and every writer consumes. A reader reports what its
// source says, in plain text and absolute addresses where it can. The importer alone applies
// Inkgraph's rules (lengths, e-mail syntax, slugs in use, missing parents).
//
// A `key` identifies an item, so that a second import adds nothing. It is the same each time a
// source is exported, and differs between sites. A key that is a UUID is stored unchanged.

/** The site comes first, and authors come before the posts and comments that name them. */
export type BlogItem = BlogSite | BlogAuthor | BlogPost | BlogDiscussion;

// These fields are deliberately not exported: ids, which become keys, and what an import computes.
// Every other field of an entity is in the model, so the JSON format and the import must handle it.
type PostIdField = 'id' | 'uid' | 'authorId' | 'coauthorIds' | keyof WorkingCopyFields;
type ComputedPostField = keyof PostSummary | 'version' | 'commentCount';
type CommentIdField = 'id' | 'postId' | 'parentId' | 'authorId';
type ComputedCommentField = 'depth' | 'replyCount' | 'shortContent';

export type PortablePost = Required<Omit<PostFields, PostIdField | ComputedPostField>>;
export type PortableComment = Required<Omit<CommentFields, CommentIdField | ComputedCommentField>>;
/** An imported account gets no notices until it asks for them on this server. */
export type PortableAuthor = Required<
  Omit<AuthorFields, 'id' | 'notifyOfReplies' | 'notifyOfComments'>
>;

/** An entity's fields before validation. Each is optional, so a reader sets only what it has. */
type Unvalidated<Fields> = { readonly [Name in keyof Fields]?: Plain<NonNullable<Fields[Name]>> };

/** Replaces a validated type, such as a branded string, with the type that a source can give. */
type Plain<Value> = Value extends Image
  ? BlogImage
  : Value extends Guest
    ? BlogGuest
    : Value extends CustomSeo
      ? BlogSeo
      : Value extends { brand: string }
        ? string
        : Value;

export interface BlogImage {
  readonly url: string;
  readonly alt?: string;
  readonly caption?: string;
}

/** The record of an upload. Its bytes are in a file of the folder that `--media-dir` names. */
export interface BlogUpload {
  /** The key in its addresses. */
  readonly key: string;
  /** Its file within that folder. */
  readonly path: string;
  /** The SHA-256 of that file. */
  readonly digest?: string;
  readonly sentDigest?: string;
  readonly fileName: string;
  readonly alt?: string;
  readonly caption?: string;
  readonly createdAt?: Date;
  readonly updatedAt?: Date;
  readonly uploaderKey?: string;
}

export type BlogSeo = Unvalidated<CustomSeo>;

/** What belongs to the blog as a whole. */
export interface BlogSite {
  readonly type: 'site';
  readonly settings: SiteChanges;
  /** The patterns and time zones that have given addresses. */
  readonly addressHistory?: readonly AddressSetting[];
  /** Every category, and the plain tags that have more than a post's `BlogTag` says. */
  readonly tags?: readonly DeclaredTag[];
  readonly menus?: readonly BlogMenu[];
  readonly redirects?: readonly RuleInput[];
  readonly uploads?: readonly BlogUpload[];
  readonly blockList?: readonly string[];
  /** The features that the spam filter keeps of spam that has been deleted. */
  readonly spamExamples?: readonly Buffer[];
  readonly mailRecipients?: readonly BlogRecipient[];
  /** The name for the author that the import makes for posts that name none. */
  readonly ownerName?: string;
  /** Set if the blog comes from another system, so that its pictures and links have to move too. */
  readonly oldLocation?: OldLocation;
}

/** A guest's address that has confirmed that it wants notices. */
export interface BlogRecipient {
  readonly email: string;
  readonly confirmedAt: Date;
}

/** `media` is the source of an audio or video player. */
export type AddressUse = 'link' | 'picture' | 'media';

/** Where a blog and its files were. */
export interface OldLocation {
  /** The site's addresses, with the main one first. Empty if the source does not name any. */
  readonly urls: readonly string[];
  /** The site's path on its host, if that is known even without `urls`. */
  readonly basePath?: string;
  /** The folders that came with the source, and may have its files. */
  readonly folders?: readonly string[];
  /** Whether a file on another host, such as a CDN, is the site's own. */
  readonly ownsFile?: (url: URL, use: AddressUse) => boolean;
  /** For the address of a resized copy, those at which its original may be, likeliest first. */
  readonly originalsOf?: (url: URL) => readonly string[];
  /** Returns the path of the file that came with the source for this address. */
  readonly findFile?: FindFile;
}

export type FindFile = (address: string) => string | undefined;

export interface BlogMenu {
  readonly name: string;
  readonly items: readonly BlogMenuItem[];
}

/** It has one of `url`, `postKey` and `tagSlug`. The last names a `DeclaredTag`. */
export interface BlogMenuItem {
  readonly label: string;
  readonly url?: string;
  readonly postKey?: string;
  readonly tagSlug?: string;
  /** Needed only if the source has a tag and a category with that slug. */
  readonly tagTaxonomy?: Taxonomy;
  readonly children?: readonly BlogMenuItem[];
}

export interface BlogAuthor extends Unvalidated<PortableAuthor> {
  readonly type: 'author';
  readonly key: string;
  readonly name: string;
  readonly formerSlugs?: readonly string[];
}

export interface BlogTag {
  readonly name: string;
  readonly slug?: string;
  /** TAG if it is absent. A category is identified by its slug, and a plain tag by its name. */
  readonly taxonomy?: Taxonomy;
}

export interface DeclaredTag extends BlogTag {
  readonly slug: string;
  readonly parentSlug?: string;
  readonly description?: string;
  readonly image?: BlogImage;
  readonly isKept?: boolean;
  readonly formerSlugs?: readonly { readonly slug: string; readonly taxonomy: Taxonomy }[];
}

export interface BlogRevision {
  readonly version: number;
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly createdAt: Date;
  readonly editorKey?: string;
  readonly isAutosave?: boolean;
}

export type BlogStatus = Exclude<PostStatus, 'TRASHED'>;

export interface BlogPost extends Unvalidated<Omit<PortablePost, 'lastPublicSlug'>> {
  readonly type: 'post';
  readonly key: string;
  readonly kind: PostKind;
  /** Plain text. Empty if the source has no title. */
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  /** DRAFT if the post was not public, also with `trashedAt`. Otherwise the importer decides by `publishedAt`. */
  readonly status: BlogStatus;
  /** Null if it is unknown. If it is absent, a post without former slugs uses its `slug`. */
  readonly lastPublicSlug?: string | null;
  readonly authorKey?: string;
  readonly coauthorKeys?: readonly string[];
  readonly tags: readonly BlogTag[];
  readonly customFields?: readonly CustomField[];
  readonly commentsOpen: boolean;
  /** The URLs or paths at which earlier sites showed the post. */
  readonly oldAddresses: readonly string[];
  readonly formerSlugs?: readonly string[];
  /** The other dates that it had while it was public. */
  readonly formerDates?: readonly Date[];
  /** Every version, from the oldest to the current one. Absent if the source keeps no history. */
  readonly revisions?: readonly BlogRevision[];
  /** The comments may be in any order, so a reply may come before its parent. */
  readonly comments: readonly BlogComment[];
  readonly workingCopy?: BlogWorkingCopy;
  /** Takes the place of `OldLocation.findFile`, if addresses depend on where the post's file is. */
  readonly findFile?: FindFile;
  /** True if Inkgraph exported the post. Its links then stay as they are. */
  readonly keepsLinks?: boolean;
}

/** The fields that only guide an import, and are neither stored nor exported. */
export type ImportHint = 'ownerName' | 'oldLocation' | 'tagTaxonomy' | 'findFile' | 'keepsLinks';

/** A working copy's authors, `featured` and comments are ignored. */
export type BlogWorkingCopy = Omit<BlogPost, 'type' | 'workingCopy'> & {
  /** The version of the original from which the copy was made. */
  readonly baseVersion: number;
};

type PostDate = 'publishedAt' | 'formerPublishedAt' | 'createdAt' | 'updatedAt';
export type Publication = Pick<BlogPost, 'status' | PostDate>;

export interface BlogGuest extends Unvalidated<Guest> {
  readonly name: string;
}

export interface BlogComment extends Unvalidated<PortableComment> {
  /** Unique within its post. */
  readonly key: string;
  readonly parentKey?: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly status: CommentStatus;
  /** A comment has either this or `guest`. A deleted comment has neither. */
  readonly authorKey?: string;
  /** When it became spam. If it is absent, spam is kept for 30 days from the import. */
  readonly spamSince?: Date;
  /** Whether the guest asked to hear of replies. */
  readonly notifyOfReplies?: boolean;
}

/** Comments for a post that is already in the blog, and is known only by its address. */
export interface BlogDiscussion {
  readonly type: 'discussion';
  readonly address: string;
  readonly title?: string;
  readonly comments: readonly BlogComment[];
}

/**
 * Collects what an import skipped or changed. `item` names the item for a person, such as `post
 * "Hello"`. The report groups notes by `reason`, so text that varies belongs in `detail`.
 */
export interface ImportNotes {
  skip(item: string, reason: string, detail?: string): void;
  warn(item: string, reason: string, detail?: string): void;
}

/** `ImportNotes.warn`, for the item that is being read. */
export type Warn = (reason: string, detail?: string) => void;

export interface ReadOptions {
  readonly notes: ImportNotes;
  /** The old site's URL, against which relative addresses are resolved. */
  readonly baseUrl?: string;
  /** The folder, or the unpacked archive, in which the export file was found. */
  readonly folder?: string;
  /** Called periodically with the fraction of the source that has been read, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Reads a file or folder. Throws an `ExplainedError` with the location if it is broken. */
export type BlogReader = (path: string, options: ReadOptions) => AsyncIterable<BlogItem>;

/** A blog that is being exported. Keys are UUIDs, and every field that has a value is set. */
export interface BlogExport {
  readonly site: Omit<BlogSite, 'type' | 'settings'> & SiteSettings;
  readonly authors: readonly BlogAuthor[];
  /** Can be iterated only once. A working copy is inside its original. */
  readonly posts: AsyncIterable<ExportedPost>;
  /** The bytes of each of `site.uploads`. `content` is null if they are missing from their store. */
  readonly files: AsyncIterable<{
    readonly path: string;
    readonly content: AsyncIterable<Buffer> | null;
  }>;
  /** Maps any address of an upload to its original under `PUBLIC_URL`, and leaves other addresses. */
  currentAddress(address: string): string;
  /** Renders a post again, keeping the `<!--more-->` that its `html` lacks. */
  htmlWithMore(post: ExportedPost): Promise<string>;
}

export interface ExportedPost extends Omit<BlogPost, ImportHint> {
  readonly slug: string;
  /** The post's current address. */
  readonly url: string;
  /** The stored rendering of `content`. */
  readonly html: string;
  readonly comments: readonly ExportedComment[];
  readonly workingCopy?: BlogWorkingCopy & { readonly slug: string };
}

export type ExportedComment = BlogComment & { readonly html: string };
