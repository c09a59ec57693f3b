/* eslint-disable */
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = T | null | undefined;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /**
   * A moment in RFC 3339. Input needs an offset, as in `2026-03-01T10:30:00+01:00`. Output is UTC with
   * milliseconds: `2026-03-01T09:30:00.000Z`.
   */
  DateTime: { input: string; output: string; }
};

/** A new comment. */
export type AddCommentInput = {
  /** Markdown, 1 to 20,000 characters. */
  content: Scalars['String']['input'];
  /**
   * Required without a token. With one, it still makes a guest's comment, held like any other, so that
   * a front end's server can post for its visitors.
   */
  guest?: InputMaybe<GuestInput>;
  /**
   * From an earlier comment. Under `NEWCOMERS` moderation, a guest whose token has an approved comment
   * and no spam is not held. A name or an address earns no such trust. An unknown token is ignored.
   */
  guestToken?: InputMaybe<Scalars['String']['input']>;
  /** For a form field that people do not see. A comment with any text here is spam. */
  honeypot?: InputMaybe<Scalars['String']['input']>;
  /**
   * Makes a retry safe: a repeat with the same key and the same whole input returns the first comment.
   * If that has since been marked as spam, it is returned as `PENDING`. Make it random, since a repeat
   * also gets the `guestToken`.
   */
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  /**
   * Mail the guest about approved replies, once they have confirmed `guest.email`, which it needs. An
   * account has `Author.notifyOfReplies` instead.
   */
  notifyOfReplies?: InputMaybe<Scalars['Boolean']['input']>;
  /** The approved comment on the same post that this one answers. */
  parentId?: InputMaybe<Scalars['ID']['input']>;
  /** A published post that takes comments. */
  postId: Scalars['ID']['input'];
};

/** Which authors to list. */
export type AuthorFilter = {
  /** With this ranking only. */
  ranking?: InputMaybe<Ranking>;
  /** Any of these, in place of writers, editors and admins. For admins. */
  role?: InputMaybe<Array<Role>>;
  /**
   * Words that must all be in the name or, for admins, the e-mail address, in any letter case. At most
   * 300 characters.
   */
  text?: InputMaybe<Scalars['String']['input']>;
};

/** A change of password. */
export type ChangePasswordInput = {
  /** `WRONG_CREDENTIALS` if it is not the one in use. */
  currentPassword: Scalars['String']['input'];
  /** 8 to 256 characters. */
  newPassword: Scalars['String']['input'];
};

/** Which comments to list. A comment must meet every field that is given. */
export type CommentFilter = {
  /**
   * True leaves only the comments on posts that you moderate: for a writer, those that they wrote or
   * co-wrote. For writers, editors and admins.
   */
  moderatableOnly?: InputMaybe<Scalars['Boolean']['input']>;
  /** On this post only. */
  postId?: InputMaybe<Scalars['ID']['input']>;
  /**
   * Any of these; `APPROVED` when omitted. Others show to moderators, and a signed-in commenter also
   * sees their own `PENDING`.
   */
  status?: InputMaybe<Array<CommentStatus>>;
  /**
   * Words that must all be in its text, or in its commenter's name or address, in any letter case. At
   * most 300 characters. For moderators, who find only the comments and addresses that they may see.
   */
  text?: InputMaybe<Scalars['String']['input']>;
};

/** How to sort comments. Later releases may add values. */
export type CommentOrder =
  /** Latest `createdAt` first. */
  | 'NEWEST'
  /** Earliest `createdAt` first. */
  | 'OLDEST';

/** Whether a comment is public. Later releases may add values. */
export type CommentStatus =
  /** Seen by everyone who sees the post. */
  | 'APPROVED'
  /** A placeholder that keeps its replies in their place. */
  | 'DELETED'
  /** Held for a moderator. Its signed-in commenter sees it too. */
  | 'PENDING'
  /** Seen only by moderators, and deleted after 30 days. */
  | 'SPAM';

/** What a text is written in. Later releases may add values. */
export type ContentFormat =
  /** HTML, as most imports bring it. */
  | 'HTML'
  /** GitHub-flavoured Markdown, which may hold HTML. */
  | 'MARKDOWN';

/** A new API token. */
export type CreateApiTokenInput = {
  /** Reminds you what it is for. 1 to 100 characters. */
  name: Scalars['String']['input'];
  /** A read-only token sees all that you see, drafts included, and changes nothing. */
  readOnly?: Scalars['Boolean']['input'];
};

/** A new account. */
export type CreateAuthorInput = {
  /** `TAKEN` if an account has it in any letter case. */
  email: Scalars['String']['input'];
  /** Public. 1 to 100 characters. */
  name: Scalars['String']['input'];
  /** 8 to 256 characters. Without one they cannot sign in, and use API tokens only. */
  password?: InputMaybe<Scalars['String']['input']>;
  /** What they may do. */
  role?: Role;
};

/** The first account of a blog. */
export type CreateFirstAdminInput = {
  /** `TAKEN` if an account has it in any letter case. */
  email: Scalars['String']['input'];
  /** Public. 1 to 100 characters. */
  name: Scalars['String']['input'];
  /** 8 to 256 characters. */
  password: Scalars['String']['input'];
  /** What follows `#` in the link that a server with no admin prints. `INVALID` once it is used or old. */
  token: Scalars['String']['input'];
};

/** A new post. */
export type CreatePostInput = {
  /** You, when omitted. Editors and admins may name another author. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** Its categories. With `tags`, at most 100. */
  categoryIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** At most 9 writers, editors or admins. For editors and admins. */
  coauthorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Whether it takes comments. */
  commentsOpen?: Scalars['Boolean']['input'];
  /** At most 500,000 characters. */
  content: Scalars['String']['input'];
  /** The picture that goes with it. */
  coverImage?: InputMaybe<ImageInput>;
  /** A plain-text summary of at most 2,000 characters. */
  customExcerpt?: InputMaybe<Scalars['String']['input']>;
  /** At most 50. */
  customFields?: InputMaybe<Array<CustomFieldInput>>;
  /** A BCP 47 tag, if it is not in the site's language. */
  customLanguage?: InputMaybe<Scalars['String']['input']>;
  /** What to put into the page's head in place of the defaults. */
  customSeo?: InputMaybe<CustomSeoInput>;
  /** False when omitted. Only editors and admins may send true. */
  featured?: InputMaybe<Scalars['Boolean']['input']>;
  /** What `content` is written in. */
  format?: ContentFormat;
  /**
   * Makes a retry safe: a repeat by you with the same key and input returns the first post. With
   * another input it is a `CONFLICT`.
   */
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  /** Cannot be changed later. */
  kind?: PostKind;
  /** Publish now rather than save a draft. */
  publish?: Scalars['Boolean']['input'];
  /**
   * Lower-case letters, digits and hyphens, in any script. `TAKEN` if another post has or had it.
   * Omitted, it is made from the title, with a suffix if need be.
   */
  slug?: InputMaybe<Scalars['String']['input']>;
  /**
   * At most 100 names of 1 to 100 characters. New ones are created, and letter case does not make a
   * second tag.
   */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Plain text, 1 to 300 characters. */
  title: Scalars['String']['input'];
};

/** A new tag or category. */
export type CreateTagInput = {
  /** Plain text of at most 5,000 characters. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** The picture that goes with it. */
  image?: InputMaybe<ImageInput>;
  /**
   * 1 to 100 characters. `TAKEN` if, in any letter case, another plain tag has it, or for a category
   * one with the same parent.
   */
  name: Scalars['String']['input'];
  /** For a category, the one to put it below. */
  parentId?: InputMaybe<Scalars['ID']['input']>;
  /** `TAKEN` if a tag or category has it. Omitted, it is made from the name. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** Which sort to make. */
  taxonomy?: Taxonomy;
};

/** A text to which a theme gives its own meaning. */
export type CustomFieldInput = {
  /** 1 to 100 characters, and unique within the post. */
  name: Scalars['String']['input'];
  /** At most 10,000 characters. */
  value: Scalars['String']['input'];
};

/** Replaces all of a post's `customSeo`. */
export type CustomSeoInput = {
  /** An http or https address. */
  canonicalUrl?: InputMaybe<Scalars['String']['input']>;
  /** Plain text of at most 2,000 characters. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** In place of the cover. */
  image?: InputMaybe<ImageInput>;
  /** Whether search engines should leave the page out. */
  noIndex?: Scalars['Boolean']['input'];
  /** Plain text of at most 300 characters. */
  title?: InputMaybe<Scalars['String']['input']>;
};

/** Who a guest says they are. A guest is never linked to an account. */
export type GuestInput = {
  /** Shown to moderators only. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** Public. 1 to 100 characters. */
  name: Scalars['String']['input'];
  /** Public. An http or https address. A bare `example.org` becomes `https://example.org`. */
  website?: InputMaybe<Scalars['String']['input']>;
};

/**
 * A picture: the `url` of an upload, or any other address. A text that equals the upload's stays
 * inherited, and so follows later changes of the upload's.
 */
export type ImageInput = {
  /**
   * Text for those who cannot see it. At most 1,000 characters. Without it, an upload's own is shown.
   * An empty text marks the picture as decorative.
   */
  alt?: InputMaybe<Scalars['String']['input']>;
  /**
   * Plain text to show beside it. At most 2,000 characters. Without it, an upload's own is shown. If
   * `url` is unchanged, an omitted caption is kept, and null clears it.
   */
  caption?: InputMaybe<Scalars['String']['input']>;
  /** An http or https address, or a path that starts with `/`. At most 2,000 characters. */
  url: Scalars['String']['input'];
};

/** Which uploads to list. An upload must match every field that is given. */
export type MediaFilter = {
  /** True leaves out audio, video and PDF. */
  imagesOnly?: InputMaybe<Scalars['Boolean']['input']>;
  /**
   * Each of its words must be in the file's name, `alt` or caption, whole or as part of a word, and in
   * any letter case. At most 300 characters.
   */
  text?: InputMaybe<Scalars['String']['input']>;
};

/** A link in a menu. Give exactly one of `url`, `postId` and `tagId`. */
export type MenuItemInput = {
  /** The level below. */
  children?: InputMaybe<Array<MenuItemInput>>;
  /** Plain text, 1 to 300 characters. */
  label: Scalars['String']['input'];
  /** A post or page, published or not. */
  postId?: InputMaybe<Scalars['ID']['input']>;
  /** A tag or category. */
  tagId?: InputMaybe<Scalars['ID']['input']>;
  /** A path that starts with `/`, a `#` fragment, or an http, https, mailto or tel address. */
  url?: InputMaybe<Scalars['String']['input']>;
};

/**
 * Which new comments are held for a moderator. Those of writers, editors and admins never are, and
 * those that the spam filter doubts always are. Later releases may add values.
 */
export type ModerationMode =
  /** Those of all guests and members. */
  | 'ALL'
  /** Those of members who have no approved comment yet, and of guests without a trusted `guestToken`. */
  | 'NEWCOMERS'
  /** Every other comment is public at once. */
  | 'NONE';

/** A moderator's decision. Later releases may add values. */
export type ModerationVerdict =
  /** Make it public. */
  | 'APPROVE'
  /** Hide it, and put it in the queue. */
  | 'HOLD'
  /** Hide it, from its commenter too. */
  | 'SPAM';

/** Which posts to list. A post must meet every field that is given. */
export type PostFilter = {
  /** With every one of these tags. At most 100. */
  allTagSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
  /** By any of these authors or co-authors. At most 100. */
  authorSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Without these posts. At most 100. */
  excludeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Only featured posts, or only the others. */
  featured?: InputMaybe<Scalars['Boolean']['input']>;
  /** Of the posts that you may edit, those with a working copy, or those without. */
  hasWorkingCopy?: InputMaybe<Scalars['Boolean']['input']>;
  /** `POST` when omitted. */
  kind?: InputMaybe<PostKind>;
  /** In this language. `pt` also matches `pt-BR`. */
  language?: InputMaybe<Scalars['String']['input']>;
  /** Published in this month of `year`, which it needs. 1 to 12. */
  month?: InputMaybe<Scalars['Int']['input']>;
  /** Published before this time. */
  publishedBefore?: InputMaybe<Scalars['DateTime']['input']>;
  /** Published at or after this time. */
  publishedFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /**
   * Any of these; `PUBLISHED` when omitted, whoever asks. A writer gets their own unpublished posts,
   * and editors and admins get all.
   */
  status?: InputMaybe<Array<PostStatus>>;
  /** With any of these tags. A category includes those below it. At most 100. */
  tagSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
  /**
   * The title has this text, in any letter case. Unlike `search`, it works with every status. At most
   * 300 characters.
   */
  titleContains?: InputMaybe<Scalars['String']['input']>;
  /** Published in this year, in the site's time zone. 1 to 9999. */
  year?: InputMaybe<Scalars['Int']['input']>;
};

/** The two sorts of writing. Later releases may add values. */
export type PostKind =
  /**
   * Stands alone, like "About". It is in search and the sitemap, and in no feed, neighbour link,
   * `postCount` or list that does not ask for it.
   */
  | 'PAGE'
  /** Part of the timeline. */
  | 'POST';

/** How to sort posts. Later releases may add values. */
export type PostOrder =
  /** Featured posts and then the rest, each as in `NEWEST`. */
  | 'FEATURED_FIRST'
  /** Latest `publishedAt` first. A draft goes by `createdAt`. */
  | 'NEWEST'
  /** Earliest `publishedAt` first. A draft goes by `createdAt`. */
  | 'OLDEST'
  /** Latest `updatedAt` first. */
  | 'RECENTLY_UPDATED';

/** Whether a post is public. Later releases may add values. */
export type PostStatus =
  /** Seen only by its writer, editors and admins. */
  | 'DRAFT'
  /** Seen by everyone. */
  | 'PUBLISHED'
  /** Hidden like a draft until `publishedAt`, when it is published. */
  | 'SCHEDULED'
  /** Hidden like a draft, and deleted for good after 30 days. It keeps its slug until then. */
  | 'TRASHED';

/** How much an author has published. Later releases may add values. */
export type Ranking =
  /** 50 or more published posts. */
  | 'HIGH'
  /** Under 10 published posts. */
  | 'LOW'
  /** 10 to 49 published posts. */
  | 'MEDIUM';

/** Which redirect rules to list. */
export type RedirectFilter = {
  /** `from` or `to` has this text, in any letter case, percent-encoded or not. At most 300 characters. */
  text?: InputMaybe<Scalars['String']['input']>;
};

/** What an account may do. Each role includes those before it. Later releases may add values. */
export type Role =
  /** Manages authors and the site's settings. */
  | 'ADMIN'
  /** Edits and publishes every post, moderates every comment, and manages tags, menus and redirects. */
  | 'EDITOR'
  /** Comments, and edits their own comments and profile. */
  | 'MEMBER'
  /** Writes and publishes their own posts, and moderates the comments on them. */
  | 'WRITER';

/** Narrows a search. Every field that is given must match. */
export type SearchFilter = {
  /** By any of these authors or co-authors. At most 100. */
  authorSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Both posts and pages when omitted. */
  kind?: InputMaybe<PostKind>;
  /** In this language. `pt` also matches `pt-BR`. */
  language?: InputMaybe<Scalars['String']['input']>;
  /** With any of these tags. A category includes those below it. At most 100. */
  tagSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** A new password, and the proof that you may set it. */
export type SetPasswordInput = {
  /** 8 to 256 characters. */
  password: Scalars['String']['input'];
  /** What follows `#` in `PUBLIC_URL/admin/password#TOKEN`. `INVALID` once it is used or old. */
  token: Scalars['String']['input'];
};

/** Credentials. A wrong pair gives `WRONG_CREDENTIALS`, without saying which half. */
export type SignInInput = {
  /** In any letter case. */
  email: Scalars['String']['input'];
  /** The account's password. */
  password: Scalars['String']['input'];
};

/** A new member. */
export type SignUpInput = {
  /** `TAKEN` if an account has it in any letter case. */
  email: Scalars['String']['input'];
  /** Public. 1 to 100 characters. */
  name: Scalars['String']['input'];
  /** 8 to 256 characters. */
  password: Scalars['String']['input'];
};

/** Which tags to list. A tag must meet every field that is given. */
export type TagFilter = {
  /** Also those without a published post that you may see. For writers, editors and admins. */
  includeEmpty?: InputMaybe<Scalars['Boolean']['input']>;
  /** The name has this text, in any letter case. At most 100 characters. */
  nameContains?: InputMaybe<Scalars['String']['input']>;
  /** Both sorts when omitted. */
  taxonomy?: InputMaybe<Taxonomy>;
};

/** How to sort tags. Later releases may add values. */
export type TagOrder =
  /** Highest `postCount` first, and then by name. */
  | 'MOST_POSTS'
  /** Alphabetically. */
  | 'NAME';

/** The two sorts of `Tag`. Later releases may add values. */
export type Taxonomy =
  /** Made by an editor. It can have a parent, at most three levels deep. */
  | 'CATEGORY'
  /** A plain tag, which a writer makes by giving its name to a post. */
  | 'TAG';

/**
 * Changes to a profile. An omitted field is kept. Null clears an optional field and is `INVALID` for a
 * required one.
 */
export type UpdateAuthorInput = {
  /** Null clears it. */
  avatar?: InputMaybe<ImageInput>;
  /** Plain text of at most 5,000 characters. Null clears it. */
  bio?: InputMaybe<Scalars['String']['input']>;
  /** `TAKEN` if another account has it in any letter case. Rate limited, except for admins. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** 1 to 100 characters. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Like `notifyOfReplies`. */
  notifyOfComments?: InputMaybe<Scalars['Boolean']['input']>;
  /**
   * Only for that author. Null keeps it. An address that no mailed link has proved is first asked to
   * confirm, and gets no notice until it has.
   */
  notifyOfReplies?: InputMaybe<Scalars['Boolean']['input']>;
  /** For admins. `CONFLICT` if it would leave no admin. */
  role?: InputMaybe<Role>;
  /** `TAKEN` if another author has it or, when a member asks, had it. `route` redirects the former one. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** An http or https address. A bare `example.org` becomes `https://example.org`. Null clears it. */
  website?: InputMaybe<Scalars['String']['input']>;
};

/** A comment's new text. */
export type UpdateCommentInput = {
  /** 1 to 20,000 characters, in the comment's `format`. */
  content: Scalars['String']['input'];
};

/** The texts of an upload. An omitted field is kept, and null clears it. */
export type UpdateMediaInput = {
  /** Text for those who cannot see it. At most 1,000 characters. */
  alt?: InputMaybe<Scalars['String']['input']>;
  /** Plain text to show beside it. At most 2,000 characters. */
  caption?: InputMaybe<Scalars['String']['input']>;
};

/**
 * Changes to a post. An omitted field is kept. Null clears an optional field and is `INVALID` for a
 * required one.
 */
export type UpdatePostInput = {
  /**
   * Gives the post to another author. Only editors and admins may change this, and not on a working
   * copy. Anyone may send it unchanged.
   */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /**
   * Replaces the latest revision if that too is your autosave, less than ten minutes old. `version`
   * rises each time, so revisions can have gaps. On a published post it is a `CONFLICT`: save to its
   * working copy.
   */
  autosave?: InputMaybe<Scalars['Boolean']['input']>;
  /** Replaces its categories. Null clears them. */
  categoryIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /**
   * Replaces its co-authors with at most 9 writers, editors or admins. Only editors and admins may
   * change this, and not on a working copy. Anyone may send it unchanged.
   */
  coauthorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Whether it takes comments. */
  commentsOpen?: InputMaybe<Scalars['Boolean']['input']>;
  /** At most 500,000 characters. */
  content?: InputMaybe<Scalars['String']['input']>;
  /** Null clears it. */
  coverImage?: InputMaybe<ImageInput>;
  /** A plain-text summary of at most 2,000 characters. Null clears it. */
  customExcerpt?: InputMaybe<Scalars['String']['input']>;
  /** Replaces all of them. Null clears them. */
  customFields?: InputMaybe<Array<CustomFieldInput>>;
  /** A BCP 47 tag. Null gives it the site's language. */
  customLanguage?: InputMaybe<Scalars['String']['input']>;
  /** Null clears it. */
  customSeo?: InputMaybe<CustomSeoInput>;
  /**
   * The `version` that you last read. If the post has moved on, the result is `CONFLICT` and nothing
   * is written.
   */
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  /**
   * Whether to pick it out. Only editors and admins may change this, and not on a working copy. Anyone
   * may send it unchanged.
   */
  featured?: InputMaybe<Scalars['Boolean']['input']>;
  /** What `content` is written in. */
  format?: InputMaybe<ContentFormat>;
  /**
   * `TAKEN` if another post has or had it. The former slug still finds this post. For a post that has
   * never been public, null makes the slug again from the title, and frees the one that it had.
   */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** Replaces its plain tags. The name of one of its categories is ignored. Null clears them. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Plain text, 1 to 300 characters. */
  title?: InputMaybe<Scalars['String']['input']>;
};

/**
 * Changes to the site. An omitted field is kept. Null clears an optional field and is `INVALID` for a
 * required one. Changing one of `Site.lockedSettings` is a `CONFLICT`. After a change of a pattern or
 * of the time zone, `route` and `post(path:)` still know the former addresses.
 */
export type UpdateSiteInput = {
  /** A path with `{slug}`, of at most 200 characters. */
  authorPath?: InputMaybe<Scalars['String']['input']>;
  /** A path with `{slug}`, of at most 200 characters. */
  categoryPath?: InputMaybe<Scalars['String']['input']>;
  /** Plain text of at most 5,000 characters. Null makes it empty. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Null clears it. */
  icon?: InputMaybe<ImageInput>;
  /** A BCP 47 tag. Posts without a language of their own are then indexed again, in the background. */
  language?: InputMaybe<Scalars['String']['input']>;
  /** Null clears it. */
  logo?: InputMaybe<ImageInput>;
  /** Which comments to hold from now on. */
  moderation?: InputMaybe<ModerationMode>;
  /** A path with `{slug}`, and perhaps `{year}`, `{month}` and `{day}`, of at most 200 characters. */
  pagePath?: InputMaybe<Scalars['String']['input']>;
  /** A path with `{slug}`, and perhaps `{year}`, `{month}` and `{day}`, of at most 200 characters. */
  postPath?: InputMaybe<Scalars['String']['input']>;
  /** A path with `{token}`, which may be in its query. Null clears it. */
  previewPath?: InputMaybe<Scalars['String']['input']>;
  /** Whether anyone may call `signUp`. */
  signUpOpen?: InputMaybe<Scalars['Boolean']['input']>;
  /** A path with `{slug}`, of at most 200 characters. */
  tagPath?: InputMaybe<Scalars['String']['input']>;
  /** An IANA name, such as `Europe/Berlin`. */
  timeZone?: InputMaybe<Scalars['String']['input']>;
  /** Plain text, 1 to 300 characters. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** The front end's http or https address, with no query. */
  url?: InputMaybe<Scalars['String']['input']>;
};

/**
 * Changes to a tag. An omitted field is kept. Null clears an optional field and is `INVALID` for a
 * required one.
 */
export type UpdateTagInput = {
  /** Plain text of at most 5,000 characters. Null clears it. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Null clears it. */
  image?: InputMaybe<ImageInput>;
  /**
   * 1 to 100 characters. `TAKEN` if, in any letter case, another plain tag has it, or for a category
   * one with the same parent. The slug stays.
   */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Null moves a category to the top. A circle is `INVALID`. */
  parentId?: InputMaybe<Scalars['ID']['input']>;
  /** `TAKEN` if a tag or category has it. `route` redirects the former one. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** A category that becomes a plain tag loses its parent, and must have no children. */
  taxonomy?: InputMaybe<Taxonomy>;
};

/** The kinds of `UserError`. Later releases may add values. */
export type UserErrorCode =
  /** The post does not take comments. */
  | 'COMMENTS_CLOSED'
  /** It clashes with how things now stand, such as a newer version. */
  | 'CONFLICT'
  /** Empty, malformed or not allowed here. */
  | 'INVALID'
  /** There is no such thing, or you may not see it. */
  | 'NOT_FOUND'
  /** Something else has this slug, name or e-mail address. */
  | 'TAKEN'
  /** Over a limit, which the message names. */
  | 'TOO_LONG'
  /** The e-mail address or the password is wrong. */
  | 'WRONG_CREDENTIALS';

export type AccountQueryVariables = Exact<{ [key: string]: never; }>;


export type AccountQuery = { viewer?: { id: string, name: string, slug: string, email?: string | null, bio?: string | null, website?: string | null, hasPassword?: boolean | null, notifyOfReplies?: boolean | null, notifyOfComments?: boolean | null, avatar?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, apiTokens?: Array<{ id: string, name: string, readOnly: boolean, createdAt: string }> | null } | null };

export type AccountTokenFragment = { id: string, name: string, readOnly: boolean, createdAt: string };

export type AccountUpdateMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdateAuthorInput;
}>;


export type AccountUpdateMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type AccountCreateTokenMutationVariables = Exact<{
  input: CreateApiTokenInput;
}>;


export type AccountCreateTokenMutation = { result?: { token?: string | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type AccountChangePasswordMutationVariables = Exact<{
  input: ChangePasswordInput;
}>;


export type AccountChangePasswordMutation = { result?: { token?: string | null, author?: { id: string } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type AccountRevokeTokenMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AccountRevokeTokenMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type UserErrorFragment = { code: UserErrorCode, field?: Array<string> | null, message: string };

export type PagingFragment = { hasNextPage: boolean, endCursor?: string | null };

export type PictureFragment = { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string };

export type ViewerQueryVariables = Exact<{ [key: string]: never; }>;


export type ViewerQuery = { viewer?: { id: string, name: string, slug: string, email?: string | null, role?: Role | null, avatar?: { url: string } | null } | null, site: { title: string, url: string, timeZone: string, previewPath?: string | null, sendsMail: boolean, inlineMath: boolean } };

export type CommentQueueQueryVariables = Exact<{
  filter: CommentFilter;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type CommentQueueQuery = { list: { totalCount: number, nodes: Array<{ id: string, status: CommentStatus, moderationReason?: string | null, url: string, createdAt: string, content: string, format: ContentFormat, author?:
        | { __typename: 'Author', name: string, email?: string | null, website?: string | null, avatar?: { url: string } | null }
        | { __typename: 'Guest', name: string, email?: string | null, website?: string | null, avatar?: { url: string } | null }
       | null, parent?: { content: string, format: ContentFormat, author?:
          | { name: string }
          | { name: string }
         | null } | null, post: { id: string, title: string, status: PostStatus, commentsOpen: boolean } }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type CommentRowFragment = { id: string, status: CommentStatus, moderationReason?: string | null, url: string, createdAt: string, content: string, format: ContentFormat, author?:
    | { __typename: 'Author', name: string, email?: string | null, website?: string | null, avatar?: { url: string } | null }
    | { __typename: 'Guest', name: string, email?: string | null, website?: string | null, avatar?: { url: string } | null }
   | null, parent?: { content: string, format: ContentFormat, author?:
      | { name: string }
      | { name: string }
     | null } | null, post: { id: string, title: string, status: PostStatus, commentsOpen: boolean } };

export type CommentQuoteFragment = { content: string, format: ContentFormat, author?:
    | { name: string }
    | { name: string }
   | null };

export type CommentsModerateMutationVariables = Exact<{
  ids: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
  verdict: ModerationVerdict;
}>;


export type CommentsModerateMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type CommentsDeleteMutationVariables = Exact<{
  ids: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
}>;


export type CommentsDeleteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type CommentEraseGuestMutationVariables = Exact<{
  email: Scalars['String']['input'];
}>;


export type CommentEraseGuestMutation = { result?: { deletedCount?: number | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type CommentPostTitleQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type CommentPostTitleQuery = { post?: { title: string } | null };

export type CommentPostChoicesQueryVariables = Exact<{
  text?: InputMaybe<Scalars['String']['input']>;
  authorSlugs?: InputMaybe<Array<Scalars['String']['input']> | Scalars['String']['input']>;
}>;


export type CommentPostChoicesQuery = { posts: { nodes: Array<{ id: string, title: string, commentCount: number }> }, pages: { nodes: Array<{ id: string, title: string, commentCount: number }> } };

export type CommentPostChoiceFragment = { id: string, title: string, commentCount: number };

export type CommentReplyMutationVariables = Exact<{
  input: AddCommentInput;
}>;


export type CommentReplyMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type HeldCountQueryVariables = Exact<{ [key: string]: never; }>;


export type HeldCountQuery = { comments: { totalCount: number } };

export type PreviewQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type PreviewQuery = { post?: { title: string, language: string, html: string, coverImage?: { url: string } | null } | null };

export type CreatePreviewTokenMutationVariables = Exact<{
  postId: Scalars['ID']['input'];
}>;


export type CreatePreviewTokenMutation = { result?: { url?: string | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type RevisionsQueryVariables = Exact<{
  postId: Scalars['ID']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type RevisionsQuery = { post?: { revisions?: { edges: Array<{ cursor: string, node: { version: number, createdAt: string, editor?: { name: string } | null } }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } | null } | null };

export type RevisionTextQueryVariables = Exact<{
  postId: Scalars['ID']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type RevisionTextQuery = { post?: { revisions?: { nodes: Array<{ version: number, title: string, content: string, format: ContentFormat }> } | null } | null };

export type CategoryChoicesQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type CategoryChoicesQuery = { list: { nodes: Array<{ id: string, name: string, parent?: { id: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type PostVersionFragment = { id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> };

export type EditedPostFragment = { kind: PostKind, featured: boolean, viewerCanEdit: boolean, viewerCanDelete: boolean, id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, authors: Array<{ id: string, name: string }>, workingCopy?: { id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> };

export type EditedPostQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type EditedPostQuery = { post?: { kind: PostKind, featured: boolean, viewerCanEdit: boolean, viewerCanDelete: boolean, id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, authors: Array<{ id: string, name: string }>, workingCopy?: { id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null };

export type CreateDraftMutationVariables = Exact<{
  input: CreatePostInput;
}>;


export type CreateDraftMutation = { result?: { post?: { kind: PostKind, featured: boolean, viewerCanEdit: boolean, viewerCanDelete: boolean, id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, authors: Array<{ id: string, name: string }>, workingCopy?: { id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type CreateWorkingCopyMutationVariables = Exact<{
  postId: Scalars['ID']['input'];
}>;


export type CreateWorkingCopyMutation = { result?: { post?: { id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type UpdatePostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdatePostInput;
}>;


export type UpdatePostMutation = { result?: { post?: { id: string, version: number, status: PostStatus, hasBeenPublic: boolean, publishedAt?: string | null, url: string, wordCount: number, excerpt: string, title: string, content: string, format: ContentFormat, slug: string, customExcerpt?: string | null, commentsOpen: boolean, customLanguage?: string | null, original?: { id: string } | null, coverImage?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, tags: Array<{ name: string }>, categories: Array<{ id: string }>, customSeo: { title?: string | null, description?: string | null, canonicalUrl?: string | null, noIndex: boolean, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }, customFields: Array<{ name: string, value: string }> } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PublishPostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  overwrite?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type PublishPostMutation = { result?: { post?: { version: number } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type UnpublishPostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type UnpublishPostMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type MediaDeleteMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  force: Scalars['Boolean']['input'];
}>;


export type MediaDeleteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type MediaUpdateMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdateMediaInput;
}>;


export type MediaUpdateMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type MediaLibraryQueryVariables = Exact<{
  text?: InputMaybe<Scalars['String']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type MediaLibraryQuery = { list: { totalCount: number, nodes: Array<{ id: string, url: string, fileName: string, mediaType: string, size: number, alt?: string | null, caption?: string | null, createdAt: string, uploader?: { id: string, name: string } | null, image?: { width?: number | null, height?: number | null, tileUrl: string, previewUrl: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type MediaTileFragment = { id: string, url: string, fileName: string, mediaType: string, size: number, alt?: string | null, caption?: string | null, createdAt: string, uploader?: { id: string, name: string } | null, image?: { width?: number | null, height?: number | null, tileUrl: string, previewUrl: string } | null };

export type MediaUsesQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type MediaUsesQuery = { node?:
    | { __typename: 'Author' }
    | { __typename: 'Comment' }
    | { __typename: 'Media', usedIn: { totalCount: number, nodes: Array<{ id: string, kind: PostKind, title: string, status: PostStatus, viewerCanEdit: boolean }> } }
    | { __typename: 'Post' }
    | { __typename: 'Tag' }
   | null };

export type PicturesQueryVariables = Exact<{
  text?: InputMaybe<Scalars['String']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type PicturesQuery = { list: { nodes: Array<{ id: string, fileName: string, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type PeopleDeleteMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  transferPostsTo?: InputMaybe<Scalars['ID']['input']>;
}>;


export type PeopleDeleteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PeopleUpdateMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdateAuthorInput;
}>;


export type PeopleUpdateMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PeopleCreateMutationVariables = Exact<{
  input: CreateAuthorInput;
}>;


export type PeopleCreateMutation = { result?: { author?: { id: string, name: string, email?: string | null, role?: Role | null, hasPassword?: boolean | null, postCount: number, avatar?: { url: string } | null } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PeopleCreatePasswordLinkMutationVariables = Exact<{
  authorId: Scalars['ID']['input'];
  send: Scalars['Boolean']['input'];
}>;


export type PeopleCreatePasswordLinkMutation = { result?: { link?: string | null, expiresAt?: string | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PeopleQueryVariables = Exact<{
  filter: AuthorFilter;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type PeopleQuery = { list: { totalCount: number, nodes: Array<{ id: string, name: string, email?: string | null, role?: Role | null, hasPassword?: boolean | null, postCount: number, avatar?: { url: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type PeopleRowFragment = { id: string, name: string, email?: string | null, role?: Role | null, hasPassword?: boolean | null, postCount: number, avatar?: { url: string } | null };

export type AuthorChoicesQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type AuthorChoicesQuery = { list: { nodes: Array<{ id: string, slug: string, name: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type TagChoicesQueryVariables = Exact<{
  filter: TagFilter;
  orderBy?: TagOrder;
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type TagChoicesQuery = { list: { nodes: Array<{ slug: string, name: string, taxonomy: Taxonomy, parent?: { name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type TrashPostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type TrashPostMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type UntrashPostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type UntrashPostMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type DeletePostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeletePostMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PostRowFragment = { id: string, kind: PostKind, title: string, url: string, status: PostStatus, featured: boolean, publishedAt?: string | null, updatedAt: string, viewerCanDelete: boolean, authors: Array<{ name: string }>, coverImage?: { url: string } | null, workingCopy?: { status: PostStatus } | null };

export type PostsQueryVariables = Exact<{
  filter: PostFilter;
  orderBy: PostOrder;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type PostsQuery = { list: { totalCount: number, nodes: Array<{ id: string, kind: PostKind, title: string, url: string, status: PostStatus, featured: boolean, publishedAt?: string | null, updatedAt: string, viewerCanDelete: boolean, authors: Array<{ name: string }>, coverImage?: { url: string } | null, workingCopy?: { status: PostStatus } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type SettingsBlockListQueryVariables = Exact<{ [key: string]: never; }>;


export type SettingsBlockListQuery = { blockList?: Array<string> | null };

export type SettingsSetBlockListMutationVariables = Exact<{
  entries: Array<Scalars['String']['input']> | Scalars['String']['input'];
}>;


export type SettingsSetBlockListMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type MenuLinkFragment = { label: string, url: string, post?: { id: string, kind: PostKind, title: string, status: PostStatus } | null, tag?: { id: string, name: string, taxonomy: Taxonomy, postCount: number } | null };

export type MenuPostFragment = { id: string, kind: PostKind, title: string, status: PostStatus };

export type MenuTagFragment = { id: string, name: string, taxonomy: Taxonomy, postCount: number };

export type MenuNamesQueryVariables = Exact<{ [key: string]: never; }>;


export type MenuNamesQuery = { site: { menus: Array<{ name: string }> } };

export type MenuItemsQueryVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type MenuItemsQuery = { site: { menu?: { items: Array<{ label: string, url: string, children: Array<{ label: string, url: string, children: Array<{ label: string, url: string, post?: { id: string, kind: PostKind, title: string, status: PostStatus } | null, tag?: { id: string, name: string, taxonomy: Taxonomy, postCount: number } | null }>, post?: { id: string, kind: PostKind, title: string, status: PostStatus } | null, tag?: { id: string, name: string, taxonomy: Taxonomy, postCount: number } | null }>, post?: { id: string, kind: PostKind, title: string, status: PostStatus } | null, tag?: { id: string, name: string, taxonomy: Taxonomy, postCount: number } | null }> } | null } };

export type MenuSetMutationVariables = Exact<{
  name: Scalars['String']['input'];
  items: Array<MenuItemInput> | MenuItemInput;
}>;


export type MenuSetMutation = { result?: { menu?: { name: string } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type MenuDeleteMutationVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type MenuDeleteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type MenuTargetsQueryVariables = Exact<{
  text?: InputMaybe<Scalars['String']['input']>;
  first: Scalars['Int']['input'];
}>;


export type MenuTargetsQuery = { pages: { nodes: Array<{ id: string, kind: PostKind, title: string, status: PostStatus }> }, posts: { nodes: Array<{ id: string, kind: PostKind, title: string, status: PostStatus }> }, tags: { nodes: Array<{ id: string, name: string, taxonomy: Taxonomy, postCount: number }> } };

export type RedirectSetMutationVariables = Exact<{
  from: Scalars['String']['input'];
  to: Scalars['String']['input'];
  permanent: Scalars['Boolean']['input'];
}>;


export type RedirectSetMutation = { result?: { redirect?: { id: string } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type RedirectDeleteMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type RedirectDeleteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type RedirectRulesQueryVariables = Exact<{
  text?: InputMaybe<Scalars['String']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type RedirectRulesQuery = { list: { totalCount: number, nodes: Array<{ id: string, from: string, to: string, permanent: boolean }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type RedirectRowFragment = { id: string, from: string, to: string, permanent: boolean };

export type SettingsSiteQueryVariables = Exact<{ [key: string]: never; }>;


export type SettingsSiteQuery = { site: { title: string, description: string, url: string, language: string, timeZone: string, postPath: string, pagePath: string, tagPath: string, categoryPath: string, authorPath: string, previewPath?: string | null, signUpOpen: boolean, moderation?: ModerationMode | null, lockedSettings?: Array<string> | null, logo?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, icon?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null } };

export type SettingsUpdateSiteMutationVariables = Exact<{
  input: UpdateSiteInput;
}>;


export type SettingsUpdateSiteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type QuickSearchQueryVariables = Exact<{
  text: Scalars['String']['input'];
}>;


export type QuickSearchQuery = { posts: { nodes: Array<{ id: string, kind: PostKind, title: string, status: PostStatus, viewerCanEdit: boolean }> }, pages: { nodes: Array<{ id: string, kind: PostKind, title: string, status: PostStatus, viewerCanEdit: boolean }> }, search: { nodes: Array<{ id: string, kind: PostKind, title: string, status: PostStatus, viewerCanEdit: boolean }> } };

export type FoundPostFragment = { id: string, kind: PostKind, title: string, status: PostStatus, viewerCanEdit: boolean };

export type SignOutMutationVariables = Exact<{ [key: string]: never; }>;


export type SignOutMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type PublicSiteQueryVariables = Exact<{ [key: string]: never; }>;


export type PublicSiteQuery = { site: { title: string, sendsMail: boolean } };

export type SetPasswordMutationVariables = Exact<{
  input: SetPasswordInput;
}>;


export type SetPasswordMutation = { result?: { token?: string | null, author?: { id: string } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type RequestPasswordResetMutationVariables = Exact<{
  email: Scalars['String']['input'];
}>;


export type RequestPasswordResetMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type CreateFirstAdminMutationVariables = Exact<{
  input: CreateFirstAdminInput;
}>;


export type CreateFirstAdminMutation = { result?: { token?: string | null, author?: { id: string } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type SignInMutationVariables = Exact<{
  input: SignInInput;
}>;


export type SignInMutation = { result?: { token?: string | null, author?: { id: string } | null, userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type TagMergeMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  into: Scalars['ID']['input'];
}>;


export type TagMergeMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type TagCreateMutationVariables = Exact<{
  input: CreateTagInput;
}>;


export type TagCreateMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type TagUpdateMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdateTagInput;
}>;


export type TagUpdateMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export type TagListQueryVariables = Exact<{
  filter: TagFilter;
  orderBy: TagOrder;
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type TagListQuery = { list: { totalCount: number, nodes: Array<{ id: string, name: string, slug: string, taxonomy: Taxonomy, description?: string | null, postCount: number, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, parent?: { id: string, name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type TagRowFragment = { id: string, name: string, slug: string, taxonomy: Taxonomy, description?: string | null, postCount: number, image?: { url: string, alt?: string | null, caption?: string | null, thumbnailUrl: string } | null, parent?: { id: string, name: string } | null };

export type TagDeleteMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type TagDeleteMutation = { result?: { userErrors: Array<{ code: UserErrorCode, field?: Array<string> | null, message: string }> } | null };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const AccountTokenFragmentDoc = new TypedDocumentString(`
    fragment AccountToken on ApiToken {
  id
  name
  readOnly
  createdAt
}
    `, {"fragmentName":"AccountToken"}) as unknown as TypedDocumentString<AccountTokenFragment, unknown>;
export const UserErrorFragmentDoc = new TypedDocumentString(`
    fragment UserError on UserError {
  code
  field
  message
}
    `, {"fragmentName":"UserError"}) as unknown as TypedDocumentString<UserErrorFragment, unknown>;
export const PagingFragmentDoc = new TypedDocumentString(`
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
    `, {"fragmentName":"Paging"}) as unknown as TypedDocumentString<PagingFragment, unknown>;
export const CommentQuoteFragmentDoc = new TypedDocumentString(`
    fragment CommentQuote on Comment {
  content
  format
  author {
    name
  }
}
    `, {"fragmentName":"CommentQuote"}) as unknown as TypedDocumentString<CommentQuoteFragment, unknown>;
export const CommentRowFragmentDoc = new TypedDocumentString(`
    fragment CommentRow on Comment {
  ...CommentQuote
  id
  status
  moderationReason
  url
  createdAt
  author {
    __typename
    name
    email
    website
    avatar {
      url(width: 96)
    }
  }
  parent {
    ...CommentQuote
  }
  post {
    id
    title
    status
    commentsOpen
  }
}
    fragment CommentQuote on Comment {
  content
  format
  author {
    name
  }
}`, {"fragmentName":"CommentRow"}) as unknown as TypedDocumentString<CommentRowFragment, unknown>;
export const CommentPostChoiceFragmentDoc = new TypedDocumentString(`
    fragment CommentPostChoice on Post {
  id
  title
  commentCount
}
    `, {"fragmentName":"CommentPostChoice"}) as unknown as TypedDocumentString<CommentPostChoiceFragment, unknown>;
export const PictureFragmentDoc = new TypedDocumentString(`
    fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
    `, {"fragmentName":"Picture"}) as unknown as TypedDocumentString<PictureFragment, unknown>;
export const PostVersionFragmentDoc = new TypedDocumentString(`
    fragment PostVersion on Post {
  id
  version
  status
  hasBeenPublic
  publishedAt
  url
  wordCount
  excerpt
  original {
    id
  }
  title
  content
  format
  slug
  customExcerpt
  coverImage {
    ...Picture
  }
  tags(taxonomy: TAG) {
    name
  }
  categories: tags(taxonomy: CATEGORY) {
    id
  }
  commentsOpen
  customSeo {
    title
    description
    canonicalUrl
    noIndex
    image {
      ...Picture
    }
  }
  customLanguage
  customFields {
    name
    value
  }
}
    fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}`, {"fragmentName":"PostVersion"}) as unknown as TypedDocumentString<PostVersionFragment, unknown>;
export const EditedPostFragmentDoc = new TypedDocumentString(`
    fragment EditedPost on Post {
  ...PostVersion
  kind
  featured
  viewerCanEdit
  viewerCanDelete
  authors {
    id
    name
  }
  workingCopy {
    ...PostVersion
  }
}
    fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
fragment PostVersion on Post {
  id
  version
  status
  hasBeenPublic
  publishedAt
  url
  wordCount
  excerpt
  original {
    id
  }
  title
  content
  format
  slug
  customExcerpt
  coverImage {
    ...Picture
  }
  tags(taxonomy: TAG) {
    name
  }
  categories: tags(taxonomy: CATEGORY) {
    id
  }
  commentsOpen
  customSeo {
    title
    description
    canonicalUrl
    noIndex
    image {
      ...Picture
    }
  }
  customLanguage
  customFields {
    name
    value
  }
}`, {"fragmentName":"EditedPost"}) as unknown as TypedDocumentString<EditedPostFragment, unknown>;
export const MediaTileFragmentDoc = new TypedDocumentString(`
    fragment MediaTile on Media {
  id
  url
  fileName
  mediaType
  size
  alt
  caption
  createdAt
  uploader {
    id
    name
  }
  image {
    width
    height
    tileUrl: url(width: 320)
    previewUrl: url(width: 960)
  }
}
    `, {"fragmentName":"MediaTile"}) as unknown as TypedDocumentString<MediaTileFragment, unknown>;
export const PeopleRowFragmentDoc = new TypedDocumentString(`
    fragment PeopleRow on Author {
  id
  name
  email
  role
  hasPassword
  postCount
  avatar {
    url(width: 96)
  }
}
    `, {"fragmentName":"PeopleRow"}) as unknown as TypedDocumentString<PeopleRowFragment, unknown>;
export const PostRowFragmentDoc = new TypedDocumentString(`
    fragment PostRow on Post {
  id
  kind
  title
  url
  status
  featured
  publishedAt
  updatedAt
  viewerCanDelete
  authors {
    name
  }
  coverImage {
    url(width: 200)
  }
  workingCopy {
    status
  }
}
    `, {"fragmentName":"PostRow"}) as unknown as TypedDocumentString<PostRowFragment, unknown>;
export const MenuPostFragmentDoc = new TypedDocumentString(`
    fragment MenuPost on Post {
  id
  kind
  title
  status
}
    `, {"fragmentName":"MenuPost"}) as unknown as TypedDocumentString<MenuPostFragment, unknown>;
export const MenuTagFragmentDoc = new TypedDocumentString(`
    fragment MenuTag on Tag {
  id
  name
  taxonomy
  postCount
}
    `, {"fragmentName":"MenuTag"}) as unknown as TypedDocumentString<MenuTagFragment, unknown>;
export const MenuLinkFragmentDoc = new TypedDocumentString(`
    fragment MenuLink on MenuItem {
  label
  url
  post {
    ...MenuPost
  }
  tag {
    ...MenuTag
  }
}
    fragment MenuPost on Post {
  id
  kind
  title
  status
}
fragment MenuTag on Tag {
  id
  name
  taxonomy
  postCount
}`, {"fragmentName":"MenuLink"}) as unknown as TypedDocumentString<MenuLinkFragment, unknown>;
export const RedirectRowFragmentDoc = new TypedDocumentString(`
    fragment RedirectRow on RedirectRule {
  id
  from
  to
  permanent
}
    `, {"fragmentName":"RedirectRow"}) as unknown as TypedDocumentString<RedirectRowFragment, unknown>;
export const FoundPostFragmentDoc = new TypedDocumentString(`
    fragment FoundPost on Post {
  id
  kind
  title
  status
  viewerCanEdit
}
    `, {"fragmentName":"FoundPost"}) as unknown as TypedDocumentString<FoundPostFragment, unknown>;
export const TagRowFragmentDoc = new TypedDocumentString(`
    fragment TagRow on Tag {
  id
  name
  slug
  taxonomy
  description
  postCount
  image {
    ...Picture
  }
  parent {
    id
    name
  }
}
    fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}`, {"fragmentName":"TagRow"}) as unknown as TypedDocumentString<TagRowFragment, unknown>;
export const AccountDocument = new TypedDocumentString(`
    query Account {
  viewer {
    id
    name
    slug
    email
    bio
    website
    avatar {
      ...Picture
    }
    hasPassword
    notifyOfReplies
    notifyOfComments
    apiTokens {
      ...AccountToken
    }
  }
}
    fragment AccountToken on ApiToken {
  id
  name
  readOnly
  createdAt
}
fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}`) as unknown as TypedDocumentString<AccountQuery, AccountQueryVariables>;
export const AccountUpdateDocument = new TypedDocumentString(`
    mutation AccountUpdate($id: ID!, $input: UpdateAuthorInput!) {
  result: updateAuthor(id: $id, input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<AccountUpdateMutation, AccountUpdateMutationVariables>;
export const AccountCreateTokenDocument = new TypedDocumentString(`
    mutation AccountCreateToken($input: CreateApiTokenInput!) {
  result: createApiToken(input: $input) {
    token
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<AccountCreateTokenMutation, AccountCreateTokenMutationVariables>;
export const AccountChangePasswordDocument = new TypedDocumentString(`
    mutation AccountChangePassword($input: ChangePasswordInput!) {
  result: changePassword(input: $input) {
    token
    author {
      id
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<AccountChangePasswordMutation, AccountChangePasswordMutationVariables>;
export const AccountRevokeTokenDocument = new TypedDocumentString(`
    mutation AccountRevokeToken($id: ID!) {
  result: revokeApiToken(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<AccountRevokeTokenMutation, AccountRevokeTokenMutationVariables>;
export const ViewerDocument = new TypedDocumentString(`
    query Viewer {
  viewer {
    id
    name
    slug
    email
    role
    avatar {
      url(width: 96)
    }
  }
  site {
    title
    url
    timeZone
    previewPath
    sendsMail
    inlineMath
  }
}
    `) as unknown as TypedDocumentString<ViewerQuery, ViewerQueryVariables>;
export const CommentQueueDocument = new TypedDocumentString(`
    query CommentQueue($filter: CommentFilter!, $after: String) {
  list: comments(filter: $filter, first: 50, after: $after) {
    nodes {
      ...CommentRow
    }
    totalCount
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment CommentRow on Comment {
  ...CommentQuote
  id
  status
  moderationReason
  url
  createdAt
  author {
    __typename
    name
    email
    website
    avatar {
      url(width: 96)
    }
  }
  parent {
    ...CommentQuote
  }
  post {
    id
    title
    status
    commentsOpen
  }
}
fragment CommentQuote on Comment {
  content
  format
  author {
    name
  }
}`) as unknown as TypedDocumentString<CommentQueueQuery, CommentQueueQueryVariables>;
export const CommentsModerateDocument = new TypedDocumentString(`
    mutation CommentsModerate($ids: [ID!]!, $verdict: ModerationVerdict!) {
  result: moderateComments(ids: $ids, verdict: $verdict) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<CommentsModerateMutation, CommentsModerateMutationVariables>;
export const CommentsDeleteDocument = new TypedDocumentString(`
    mutation CommentsDelete($ids: [ID!]!) {
  result: deleteComments(ids: $ids) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<CommentsDeleteMutation, CommentsDeleteMutationVariables>;
export const CommentEraseGuestDocument = new TypedDocumentString(`
    mutation CommentEraseGuest($email: String!) {
  result: eraseGuest(email: $email) {
    deletedCount
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<CommentEraseGuestMutation, CommentEraseGuestMutationVariables>;
export const CommentPostTitleDocument = new TypedDocumentString(`
    query CommentPostTitle($id: ID!) {
  post(id: $id) {
    title
  }
}
    `) as unknown as TypedDocumentString<CommentPostTitleQuery, CommentPostTitleQueryVariables>;
export const CommentPostChoicesDocument = new TypedDocumentString(`
    query CommentPostChoices($text: String, $authorSlugs: [String!]) {
  posts(filter: {titleContains: $text, authorSlugs: $authorSlugs}, first: 8) {
    nodes {
      ...CommentPostChoice
    }
  }
  pages: posts(
    filter: {titleContains: $text, authorSlugs: $authorSlugs, kind: PAGE}
    first: 3
  ) {
    nodes {
      ...CommentPostChoice
    }
  }
}
    fragment CommentPostChoice on Post {
  id
  title
  commentCount
}`) as unknown as TypedDocumentString<CommentPostChoicesQuery, CommentPostChoicesQueryVariables>;
export const CommentReplyDocument = new TypedDocumentString(`
    mutation CommentReply($input: AddCommentInput!) {
  result: addComment(input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<CommentReplyMutation, CommentReplyMutationVariables>;
export const HeldCountDocument = new TypedDocumentString(`
    query HeldCount {
  comments(filter: {status: [PENDING], moderatableOnly: true}, first: 1) {
    totalCount
  }
}
    `) as unknown as TypedDocumentString<HeldCountQuery, HeldCountQueryVariables>;
export const PreviewDocument = new TypedDocumentString(`
    query Preview($id: ID!) {
  post(id: $id) {
    title
    language
    html(highlight: true)
    coverImage {
      url(width: 1280)
    }
  }
}
    `) as unknown as TypedDocumentString<PreviewQuery, PreviewQueryVariables>;
export const CreatePreviewTokenDocument = new TypedDocumentString(`
    mutation CreatePreviewToken($postId: ID!) {
  result: createPreviewToken(postId: $postId) {
    url
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<CreatePreviewTokenMutation, CreatePreviewTokenMutationVariables>;
export const RevisionsDocument = new TypedDocumentString(`
    query Revisions($postId: ID!, $after: String) {
  post(id: $postId) {
    revisions(first: 30, after: $after) {
      edges {
        cursor
        node {
          version
          createdAt
          editor {
            name
          }
        }
      }
      pageInfo {
        ...Paging
      }
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<RevisionsQuery, RevisionsQueryVariables>;
export const RevisionTextDocument = new TypedDocumentString(`
    query RevisionText($postId: ID!, $after: String) {
  post(id: $postId) {
    revisions(first: 1, after: $after) {
      nodes {
        version
        title
        content
        format
      }
    }
  }
}
    `) as unknown as TypedDocumentString<RevisionTextQuery, RevisionTextQueryVariables>;
export const CategoryChoicesDocument = new TypedDocumentString(`
    query CategoryChoices($after: String) {
  list: tags(
    filter: {taxonomy: CATEGORY, includeEmpty: true}
    first: 100
    after: $after
  ) {
    nodes {
      id
      name
      parent {
        id
      }
    }
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<CategoryChoicesQuery, CategoryChoicesQueryVariables>;
export const EditedPostDocument = new TypedDocumentString(`
    query EditedPost($id: ID!) {
  post(id: $id) {
    ...EditedPost
  }
}
    fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
fragment PostVersion on Post {
  id
  version
  status
  hasBeenPublic
  publishedAt
  url
  wordCount
  excerpt
  original {
    id
  }
  title
  content
  format
  slug
  customExcerpt
  coverImage {
    ...Picture
  }
  tags(taxonomy: TAG) {
    name
  }
  categories: tags(taxonomy: CATEGORY) {
    id
  }
  commentsOpen
  customSeo {
    title
    description
    canonicalUrl
    noIndex
    image {
      ...Picture
    }
  }
  customLanguage
  customFields {
    name
    value
  }
}
fragment EditedPost on Post {
  ...PostVersion
  kind
  featured
  viewerCanEdit
  viewerCanDelete
  authors {
    id
    name
  }
  workingCopy {
    ...PostVersion
  }
}`) as unknown as TypedDocumentString<EditedPostQuery, EditedPostQueryVariables>;
export const CreateDraftDocument = new TypedDocumentString(`
    mutation CreateDraft($input: CreatePostInput!) {
  result: createPost(input: $input) {
    post {
      ...EditedPost
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}
fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
fragment PostVersion on Post {
  id
  version
  status
  hasBeenPublic
  publishedAt
  url
  wordCount
  excerpt
  original {
    id
  }
  title
  content
  format
  slug
  customExcerpt
  coverImage {
    ...Picture
  }
  tags(taxonomy: TAG) {
    name
  }
  categories: tags(taxonomy: CATEGORY) {
    id
  }
  commentsOpen
  customSeo {
    title
    description
    canonicalUrl
    noIndex
    image {
      ...Picture
    }
  }
  customLanguage
  customFields {
    name
    value
  }
}
fragment EditedPost on Post {
  ...PostVersion
  kind
  featured
  viewerCanEdit
  viewerCanDelete
  authors {
    id
    name
  }
  workingCopy {
    ...PostVersion
  }
}`) as unknown as TypedDocumentString<CreateDraftMutation, CreateDraftMutationVariables>;
export const CreateWorkingCopyDocument = new TypedDocumentString(`
    mutation CreateWorkingCopy($postId: ID!) {
  result: createWorkingCopy(postId: $postId) {
    post {
      ...PostVersion
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}
fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
fragment PostVersion on Post {
  id
  version
  status
  hasBeenPublic
  publishedAt
  url
  wordCount
  excerpt
  original {
    id
  }
  title
  content
  format
  slug
  customExcerpt
  coverImage {
    ...Picture
  }
  tags(taxonomy: TAG) {
    name
  }
  categories: tags(taxonomy: CATEGORY) {
    id
  }
  commentsOpen
  customSeo {
    title
    description
    canonicalUrl
    noIndex
    image {
      ...Picture
    }
  }
  customLanguage
  customFields {
    name
    value
  }
}`) as unknown as TypedDocumentString<CreateWorkingCopyMutation, CreateWorkingCopyMutationVariables>;
export const UpdatePostDocument = new TypedDocumentString(`
    mutation UpdatePost($id: ID!, $input: UpdatePostInput!) {
  result: updatePost(id: $id, input: $input) {
    post {
      ...PostVersion
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}
fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
fragment PostVersion on Post {
  id
  version
  status
  hasBeenPublic
  publishedAt
  url
  wordCount
  excerpt
  original {
    id
  }
  title
  content
  format
  slug
  customExcerpt
  coverImage {
    ...Picture
  }
  tags(taxonomy: TAG) {
    name
  }
  categories: tags(taxonomy: CATEGORY) {
    id
  }
  commentsOpen
  customSeo {
    title
    description
    canonicalUrl
    noIndex
    image {
      ...Picture
    }
  }
  customLanguage
  customFields {
    name
    value
  }
}`) as unknown as TypedDocumentString<UpdatePostMutation, UpdatePostMutationVariables>;
export const PublishPostDocument = new TypedDocumentString(`
    mutation PublishPost($id: ID!, $at: DateTime, $expectedVersion: Int, $overwrite: Boolean) {
  result: publishPost(
    id: $id
    at: $at
    expectedVersion: $expectedVersion
    overwrite: $overwrite
  ) {
    post {
      version
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<PublishPostMutation, PublishPostMutationVariables>;
export const UnpublishPostDocument = new TypedDocumentString(`
    mutation UnpublishPost($id: ID!) {
  result: unpublishPost(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<UnpublishPostMutation, UnpublishPostMutationVariables>;
export const MediaDeleteDocument = new TypedDocumentString(`
    mutation MediaDelete($id: ID!, $force: Boolean!) {
  result: deleteMedia(id: $id, force: $force) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<MediaDeleteMutation, MediaDeleteMutationVariables>;
export const MediaUpdateDocument = new TypedDocumentString(`
    mutation MediaUpdate($id: ID!, $input: UpdateMediaInput!) {
  result: updateMedia(id: $id, input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<MediaUpdateMutation, MediaUpdateMutationVariables>;
export const MediaLibraryDocument = new TypedDocumentString(`
    query MediaLibrary($text: String, $after: String) {
  list: media(filter: {text: $text}, first: 40, after: $after) {
    nodes {
      ...MediaTile
    }
    totalCount
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment MediaTile on Media {
  id
  url
  fileName
  mediaType
  size
  alt
  caption
  createdAt
  uploader {
    id
    name
  }
  image {
    width
    height
    tileUrl: url(width: 320)
    previewUrl: url(width: 960)
  }
}`) as unknown as TypedDocumentString<MediaLibraryQuery, MediaLibraryQueryVariables>;
export const MediaUsesDocument = new TypedDocumentString(`
    query MediaUses($id: ID!) {
  node(id: $id) {
    __typename
    ... on Media {
      usedIn(first: 100) {
        totalCount
        nodes {
          id
          kind
          title
          status
          viewerCanEdit
        }
      }
    }
  }
}
    `) as unknown as TypedDocumentString<MediaUsesQuery, MediaUsesQueryVariables>;
export const PicturesDocument = new TypedDocumentString(`
    query Pictures($text: String, $after: String) {
  list: media(filter: {imagesOnly: true, text: $text}, first: 24, after: $after) {
    nodes {
      id
      fileName
      image {
        ...Picture
      }
    }
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}`) as unknown as TypedDocumentString<PicturesQuery, PicturesQueryVariables>;
export const PeopleDeleteDocument = new TypedDocumentString(`
    mutation PeopleDelete($id: ID!, $transferPostsTo: ID) {
  result: deleteAuthor(id: $id, transferPostsTo: $transferPostsTo) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<PeopleDeleteMutation, PeopleDeleteMutationVariables>;
export const PeopleUpdateDocument = new TypedDocumentString(`
    mutation PeopleUpdate($id: ID!, $input: UpdateAuthorInput!) {
  result: updateAuthor(id: $id, input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<PeopleUpdateMutation, PeopleUpdateMutationVariables>;
export const PeopleCreateDocument = new TypedDocumentString(`
    mutation PeopleCreate($input: CreateAuthorInput!) {
  result: createAuthor(input: $input) {
    author {
      ...PeopleRow
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}
fragment PeopleRow on Author {
  id
  name
  email
  role
  hasPassword
  postCount
  avatar {
    url(width: 96)
  }
}`) as unknown as TypedDocumentString<PeopleCreateMutation, PeopleCreateMutationVariables>;
export const PeopleCreatePasswordLinkDocument = new TypedDocumentString(`
    mutation PeopleCreatePasswordLink($authorId: ID!, $send: Boolean!) {
  result: createPasswordLink(authorId: $authorId, send: $send) {
    link
    expiresAt
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<PeopleCreatePasswordLinkMutation, PeopleCreatePasswordLinkMutationVariables>;
export const PeopleDocument = new TypedDocumentString(`
    query People($filter: AuthorFilter!, $after: String) {
  list: authors(filter: $filter, first: 30, after: $after) {
    nodes {
      ...PeopleRow
    }
    totalCount
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment PeopleRow on Author {
  id
  name
  email
  role
  hasPassword
  postCount
  avatar {
    url(width: 96)
  }
}`) as unknown as TypedDocumentString<PeopleQuery, PeopleQueryVariables>;
export const AuthorChoicesDocument = new TypedDocumentString(`
    query AuthorChoices($after: String) {
  list: authors(first: 100, after: $after) {
    nodes {
      id
      slug
      name
    }
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<AuthorChoicesQuery, AuthorChoicesQueryVariables>;
export const TagChoicesDocument = new TypedDocumentString(`
    query TagChoices($filter: TagFilter!, $orderBy: TagOrder! = MOST_POSTS, $first: Int!, $after: String) {
  list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
    nodes {
      slug
      name
      taxonomy
      parent {
        name
      }
    }
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<TagChoicesQuery, TagChoicesQueryVariables>;
export const TrashPostDocument = new TypedDocumentString(`
    mutation TrashPost($id: ID!) {
  result: trashPost(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<TrashPostMutation, TrashPostMutationVariables>;
export const UntrashPostDocument = new TypedDocumentString(`
    mutation UntrashPost($id: ID!) {
  result: untrashPost(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<UntrashPostMutation, UntrashPostMutationVariables>;
export const DeletePostDocument = new TypedDocumentString(`
    mutation DeletePost($id: ID!) {
  result: deletePost(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<DeletePostMutation, DeletePostMutationVariables>;
export const PostsDocument = new TypedDocumentString(`
    query Posts($filter: PostFilter!, $orderBy: PostOrder!, $after: String) {
  list: posts(filter: $filter, orderBy: $orderBy, first: 30, after: $after) {
    nodes {
      ...PostRow
    }
    totalCount
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment PostRow on Post {
  id
  kind
  title
  url
  status
  featured
  publishedAt
  updatedAt
  viewerCanDelete
  authors {
    name
  }
  coverImage {
    url(width: 200)
  }
  workingCopy {
    status
  }
}`) as unknown as TypedDocumentString<PostsQuery, PostsQueryVariables>;
export const SettingsBlockListDocument = new TypedDocumentString(`
    query SettingsBlockList {
  blockList
}
    `) as unknown as TypedDocumentString<SettingsBlockListQuery, SettingsBlockListQueryVariables>;
export const SettingsSetBlockListDocument = new TypedDocumentString(`
    mutation SettingsSetBlockList($entries: [String!]!) {
  result: setBlockList(entries: $entries) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<SettingsSetBlockListMutation, SettingsSetBlockListMutationVariables>;
export const MenuNamesDocument = new TypedDocumentString(`
    query MenuNames {
  site {
    menus {
      name
    }
  }
}
    `) as unknown as TypedDocumentString<MenuNamesQuery, MenuNamesQueryVariables>;
export const MenuItemsDocument = new TypedDocumentString(`
    query MenuItems($name: String!) {
  site {
    menu(name: $name) {
      items(includeHidden: true) {
        ...MenuLink
        children {
          ...MenuLink
          children {
            ...MenuLink
          }
        }
      }
    }
  }
}
    fragment MenuLink on MenuItem {
  label
  url
  post {
    ...MenuPost
  }
  tag {
    ...MenuTag
  }
}
fragment MenuPost on Post {
  id
  kind
  title
  status
}
fragment MenuTag on Tag {
  id
  name
  taxonomy
  postCount
}`) as unknown as TypedDocumentString<MenuItemsQuery, MenuItemsQueryVariables>;
export const MenuSetDocument = new TypedDocumentString(`
    mutation MenuSet($name: String!, $items: [MenuItemInput!]!) {
  result: setMenu(name: $name, items: $items) {
    menu {
      name
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<MenuSetMutation, MenuSetMutationVariables>;
export const MenuDeleteDocument = new TypedDocumentString(`
    mutation MenuDelete($name: String!) {
  result: deleteMenu(name: $name) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<MenuDeleteMutation, MenuDeleteMutationVariables>;
export const MenuTargetsDocument = new TypedDocumentString(`
    query MenuTargets($text: String, $first: Int!) {
  pages: posts(
    filter: {titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE}
    first: $first
  ) {
    nodes {
      ...MenuPost
    }
  }
  posts(
    filter: {titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED]}
    first: $first
  ) {
    nodes {
      ...MenuPost
    }
  }
  tags(filter: {nameContains: $text, includeEmpty: true}, first: $first) {
    nodes {
      ...MenuTag
    }
  }
}
    fragment MenuPost on Post {
  id
  kind
  title
  status
}
fragment MenuTag on Tag {
  id
  name
  taxonomy
  postCount
}`) as unknown as TypedDocumentString<MenuTargetsQuery, MenuTargetsQueryVariables>;
export const RedirectSetDocument = new TypedDocumentString(`
    mutation RedirectSet($from: String!, $to: String!, $permanent: Boolean!) {
  result: setRedirect(from: $from, to: $to, permanent: $permanent) {
    redirect {
      id
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<RedirectSetMutation, RedirectSetMutationVariables>;
export const RedirectDeleteDocument = new TypedDocumentString(`
    mutation RedirectDelete($id: ID!) {
  result: deleteRedirect(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<RedirectDeleteMutation, RedirectDeleteMutationVariables>;
export const RedirectRulesDocument = new TypedDocumentString(`
    query RedirectRules($text: String, $after: String) {
  list: redirects(filter: {text: $text}, first: 50, after: $after) {
    nodes {
      ...RedirectRow
    }
    totalCount
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment RedirectRow on RedirectRule {
  id
  from
  to
  permanent
}`) as unknown as TypedDocumentString<RedirectRulesQuery, RedirectRulesQueryVariables>;
export const SettingsSiteDocument = new TypedDocumentString(`
    query SettingsSite {
  site {
    title
    description
    url
    language
    timeZone
    logo {
      ...Picture
    }
    icon {
      ...Picture
    }
    postPath
    pagePath
    tagPath
    categoryPath
    authorPath
    previewPath
    signUpOpen
    moderation
    lockedSettings
  }
}
    fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}`) as unknown as TypedDocumentString<SettingsSiteQuery, SettingsSiteQueryVariables>;
export const SettingsUpdateSiteDocument = new TypedDocumentString(`
    mutation SettingsUpdateSite($input: UpdateSiteInput!) {
  result: updateSite(input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<SettingsUpdateSiteMutation, SettingsUpdateSiteMutationVariables>;
export const QuickSearchDocument = new TypedDocumentString(`
    query QuickSearch($text: String!) {
  posts(
    filter: {titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED]}
    first: 6
  ) {
    nodes {
      ...FoundPost
    }
  }
  pages: posts(
    filter: {titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE}
    first: 3
  ) {
    nodes {
      ...FoundPost
    }
  }
  search(query: $text, first: 6) {
    nodes {
      ...FoundPost
    }
  }
}
    fragment FoundPost on Post {
  id
  kind
  title
  status
  viewerCanEdit
}`) as unknown as TypedDocumentString<QuickSearchQuery, QuickSearchQueryVariables>;
export const SignOutDocument = new TypedDocumentString(`
    mutation SignOut {
  result: signOut {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<SignOutMutation, SignOutMutationVariables>;
export const PublicSiteDocument = new TypedDocumentString(`
    query PublicSite {
  site {
    title
    sendsMail
  }
}
    `) as unknown as TypedDocumentString<PublicSiteQuery, PublicSiteQueryVariables>;
export const SetPasswordDocument = new TypedDocumentString(`
    mutation SetPassword($input: SetPasswordInput!) {
  result: setPassword(input: $input) {
    token
    author {
      id
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<SetPasswordMutation, SetPasswordMutationVariables>;
export const RequestPasswordResetDocument = new TypedDocumentString(`
    mutation RequestPasswordReset($email: String!) {
  result: requestPasswordReset(email: $email) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<RequestPasswordResetMutation, RequestPasswordResetMutationVariables>;
export const CreateFirstAdminDocument = new TypedDocumentString(`
    mutation CreateFirstAdmin($input: CreateFirstAdminInput!) {
  result: createFirstAdmin(input: $input) {
    token
    author {
      id
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<CreateFirstAdminMutation, CreateFirstAdminMutationVariables>;
export const SignInDocument = new TypedDocumentString(`
    mutation SignIn($input: SignInInput!) {
  result: signIn(input: $input) {
    token
    author {
      id
    }
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<SignInMutation, SignInMutationVariables>;
export const TagMergeDocument = new TypedDocumentString(`
    mutation TagMerge($id: ID!, $into: ID!) {
  result: mergeTags(ids: [$id], into: $into) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<TagMergeMutation, TagMergeMutationVariables>;
export const TagCreateDocument = new TypedDocumentString(`
    mutation TagCreate($input: CreateTagInput!) {
  result: createTag(input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<TagCreateMutation, TagCreateMutationVariables>;
export const TagUpdateDocument = new TypedDocumentString(`
    mutation TagUpdate($id: ID!, $input: UpdateTagInput!) {
  result: updateTag(id: $id, input: $input) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<TagUpdateMutation, TagUpdateMutationVariables>;
export const TagListDocument = new TypedDocumentString(`
    query TagList($filter: TagFilter!, $orderBy: TagOrder!, $first: Int!, $after: String) {
  list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
    nodes {
      ...TagRow
    }
    totalCount
    pageInfo {
      ...Paging
    }
  }
}
    fragment Paging on PageInfo {
  hasNextPage
  endCursor
}
fragment Picture on Image {
  url
  alt
  caption
  thumbnailUrl: url(width: 640)
}
fragment TagRow on Tag {
  id
  name
  slug
  taxonomy
  description
  postCount
  image {
    ...Picture
  }
  parent {
    id
    name
  }
}`) as unknown as TypedDocumentString<TagListQuery, TagListQueryVariables>;
export const TagDeleteDocument = new TypedDocumentString(`
    mutation TagDelete($id: ID!) {
  result: deleteTag(id: $id) {
    userErrors {
      ...UserError
    }
  }
}
    fragment UserError on UserError {
  code
  field
  message
}`) as unknown as TypedDocumentString<TagDeleteMutation, TagDeleteMutationVariables>;