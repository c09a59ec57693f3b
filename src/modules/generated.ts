import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { ApiToken as ApiTokenModel } from './auth/token.ts';
import type { ArchiveMonth as ArchiveMonthModel } from './archive/archive.ts';
import type { Author as AuthorModel } from './authors/author.ts';
import type { Comment as CommentModel } from './comments/comment.ts';
import type { GuestOnPost as GuestOnPostModel } from './comments/comment-resolvers.ts';
import type { Heading as HeadingModel } from '../content/source.ts';
import type { ImageView as ImageViewModel } from './media/media-resolvers.ts';
import type { Media as MediaModel } from './media/media.ts';
import type { Menu as MenuModel, MenuItem as MenuItemModel } from './menus/menu.ts';
import type { Post as PostModel, Revision as RevisionModel } from './posts/post.ts';
import type { RedirectRule as RedirectRuleModel } from './addresses/redirect-rule.ts';
import type { Seo as SeoModel } from './seo/seo.ts';
import type { SiteView as SiteViewModel } from './site/site-resolvers.ts';
import type { Tag as TagModel } from './tags/tag.ts';
import type { Connection as ConnectionModel, Edge as EdgeModel } from '../platform/graphql/connection.ts';
import type { SearchResults as SearchResultsModel, SearchHit as SearchHitModel } from './search/search-resolvers.ts';
import type { Context } from './context.ts';
export type Maybe<T> = T | null | undefined;
export type InputMaybe<T> = T | null;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  DateTime: { input: Date; output: Date; }
};

export type AddCommentInput = {
  readonly content: Scalars['String']['input'];
  readonly guest?: InputMaybe<GuestInput>;
  readonly guestToken?: InputMaybe<Scalars['String']['input']>;
  readonly honeypot?: InputMaybe<Scalars['String']['input']>;
  readonly idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  readonly notifyOfReplies?: InputMaybe<Scalars['Boolean']['input']>;
  readonly parentId?: InputMaybe<Scalars['ID']['input']>;
  readonly postId: Scalars['ID']['input'];
};

export type AddCommentPayload = {
  readonly __typename?: 'AddCommentPayload';
  readonly comment: Maybe<Comment>;
  readonly editableUntil: Maybe<Scalars['DateTime']['output']>;
  readonly guestToken: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type ApiToken = {
  readonly __typename?: 'ApiToken';
  readonly createdAt: Scalars['DateTime']['output'];
  readonly id: Scalars['ID']['output'];
  readonly name: Scalars['String']['output'];
  readonly readOnly: Scalars['Boolean']['output'];
};

export type ArchiveMonth = {
  readonly __typename?: 'ArchiveMonth';
  readonly before: Scalars['DateTime']['output'];
  readonly from: Scalars['DateTime']['output'];
  readonly month: Scalars['Int']['output'];
  readonly postCount: Scalars['Int']['output'];
  readonly year: Scalars['Int']['output'];
};

export type Author = Commenter & Node & {
  readonly __typename?: 'Author';
  readonly apiTokens: Maybe<ReadonlyArray<ApiToken>>;
  readonly avatar: Maybe<Image>;
  readonly bio: Maybe<Scalars['String']['output']>;
  readonly comments: CommentConnection;
  readonly createdAt: Scalars['DateTime']['output'];
  readonly email: Maybe<Scalars['String']['output']>;
  readonly hasPassword: Maybe<Scalars['Boolean']['output']>;
  readonly id: Scalars['ID']['output'];
  readonly name: Scalars['String']['output'];
  readonly notifyOfComments: Maybe<Scalars['Boolean']['output']>;
  readonly notifyOfReplies: Maybe<Scalars['Boolean']['output']>;
  readonly postCount: Scalars['Int']['output'];
  readonly posts: PostConnection;
  readonly ranking: Ranking;
  readonly role: Maybe<Role>;
  readonly slug: Scalars['String']['output'];
  readonly url: Scalars['String']['output'];
  readonly website: Maybe<Scalars['String']['output']>;
};


export type AuthorCommentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy: CommentOrder;
};


export type AuthorPostsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<PostFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy: PostOrder;
};

export type AuthorConnection = {
  readonly __typename?: 'AuthorConnection';
  readonly edges: ReadonlyArray<AuthorEdge>;
  readonly nodes: ReadonlyArray<Author>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type AuthorEdge = {
  readonly __typename?: 'AuthorEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Author;
};

export type AuthorFilter = {
  readonly ranking?: InputMaybe<Ranking>;
  readonly role?: InputMaybe<ReadonlyArray<Role>>;
  readonly text?: InputMaybe<Scalars['String']['input']>;
};

export type ChangePasswordInput = {
  readonly currentPassword: Scalars['String']['input'];
  readonly newPassword: Scalars['String']['input'];
};

export type ChangePasswordPayload = {
  readonly __typename?: 'ChangePasswordPayload';
  readonly author: Maybe<Author>;
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type Comment = Node & {
  readonly __typename?: 'Comment';
  readonly author: Maybe<Commenter>;
  readonly content: Scalars['String']['output'];
  readonly createdAt: Scalars['DateTime']['output'];
  readonly depth: Scalars['Int']['output'];
  readonly format: ContentFormat;
  readonly html: Scalars['String']['output'];
  readonly id: Scalars['ID']['output'];
  readonly moderationReason: Maybe<Scalars['String']['output']>;
  readonly parent: Maybe<Comment>;
  readonly post: Post;
  readonly replies: CommentConnection;
  readonly status: CommentStatus;
  readonly updatedAt: Scalars['DateTime']['output'];
  readonly url: Scalars['String']['output'];
  readonly viewerCanDelete: Scalars['Boolean']['output'];
  readonly viewerCanEdit: Scalars['Boolean']['output'];
  readonly viewerCanModerate: Scalars['Boolean']['output'];
};


export type CommentRepliesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy: CommentOrder;
};

export type CommentConnection = {
  readonly __typename?: 'CommentConnection';
  readonly edges: ReadonlyArray<CommentEdge>;
  readonly nodes: ReadonlyArray<Comment>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type CommentEdge = {
  readonly __typename?: 'CommentEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Comment;
};

export type CommentFilter = {
  readonly moderatableOnly?: InputMaybe<Scalars['Boolean']['input']>;
  readonly postId?: InputMaybe<Scalars['ID']['input']>;
  readonly status?: InputMaybe<ReadonlyArray<CommentStatus>>;
  readonly text?: InputMaybe<Scalars['String']['input']>;
};

export type CommentOrder =
  | 'NEWEST'
  | 'OLDEST';

export type CommentStatus =
  | 'APPROVED'
  | 'DELETED'
  | 'PENDING'
  | 'SPAM';

export type Commenter = {
  readonly avatar: Maybe<Image>;
  readonly email: Maybe<Scalars['String']['output']>;
  readonly name: Scalars['String']['output'];
  readonly website: Maybe<Scalars['String']['output']>;
};

export type ContentFormat =
  | 'HTML'
  | 'MARKDOWN';

export type CreateApiTokenInput = {
  readonly name: Scalars['String']['input'];
  readonly readOnly: Scalars['Boolean']['input'];
};

export type CreateApiTokenPayload = {
  readonly __typename?: 'CreateApiTokenPayload';
  readonly apiToken: Maybe<ApiToken>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreateAuthorInput = {
  readonly email: Scalars['String']['input'];
  readonly name: Scalars['String']['input'];
  readonly password?: InputMaybe<Scalars['String']['input']>;
  readonly role: Role;
};

export type CreateAuthorPayload = {
  readonly __typename?: 'CreateAuthorPayload';
  readonly author: Maybe<Author>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreateFirstAdminInput = {
  readonly email: Scalars['String']['input'];
  readonly name: Scalars['String']['input'];
  readonly password: Scalars['String']['input'];
  readonly token: Scalars['String']['input'];
};

export type CreateFirstAdminPayload = {
  readonly __typename?: 'CreateFirstAdminPayload';
  readonly author: Maybe<Author>;
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreatePasswordLinkPayload = {
  readonly __typename?: 'CreatePasswordLinkPayload';
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly link: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreatePostInput = {
  readonly authorId?: InputMaybe<Scalars['ID']['input']>;
  readonly categoryIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly coauthorIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly commentsOpen: Scalars['Boolean']['input'];
  readonly content: Scalars['String']['input'];
  readonly coverImage?: InputMaybe<ImageInput>;
  readonly customExcerpt?: InputMaybe<Scalars['String']['input']>;
  readonly customFields?: InputMaybe<ReadonlyArray<CustomFieldInput>>;
  readonly customLanguage?: InputMaybe<Scalars['String']['input']>;
  readonly customSeo?: InputMaybe<CustomSeoInput>;
  readonly featured?: InputMaybe<Scalars['Boolean']['input']>;
  readonly format: ContentFormat;
  readonly idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  readonly kind: PostKind;
  readonly publish: Scalars['Boolean']['input'];
  readonly slug?: InputMaybe<Scalars['String']['input']>;
  readonly tags?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly title: Scalars['String']['input'];
};

export type CreatePostPayload = {
  readonly __typename?: 'CreatePostPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreatePreviewTokenPayload = {
  readonly __typename?: 'CreatePreviewTokenPayload';
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly url: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreateTagInput = {
  readonly description?: InputMaybe<Scalars['String']['input']>;
  readonly image?: InputMaybe<ImageInput>;
  readonly name: Scalars['String']['input'];
  readonly parentId?: InputMaybe<Scalars['ID']['input']>;
  readonly slug?: InputMaybe<Scalars['String']['input']>;
  readonly taxonomy: Taxonomy;
};

export type CreateTagPayload = {
  readonly __typename?: 'CreateTagPayload';
  readonly tag: Maybe<Tag>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CreateWorkingCopyPayload = {
  readonly __typename?: 'CreateWorkingCopyPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type CustomField = {
  readonly __typename?: 'CustomField';
  readonly name: Scalars['String']['output'];
  readonly value: Scalars['String']['output'];
};

export type CustomFieldInput = {
  readonly name: Scalars['String']['input'];
  readonly value: Scalars['String']['input'];
};

export type CustomSeo = {
  readonly __typename?: 'CustomSeo';
  readonly canonicalUrl: Maybe<Scalars['String']['output']>;
  readonly description: Maybe<Scalars['String']['output']>;
  readonly image: Maybe<Image>;
  readonly noIndex: Scalars['Boolean']['output'];
  readonly title: Maybe<Scalars['String']['output']>;
};

export type CustomSeoInput = {
  readonly canonicalUrl?: InputMaybe<Scalars['String']['input']>;
  readonly description?: InputMaybe<Scalars['String']['input']>;
  readonly image?: InputMaybe<ImageInput>;
  readonly noIndex: Scalars['Boolean']['input'];
  readonly title?: InputMaybe<Scalars['String']['input']>;
};

export type DeleteAuthorPayload = {
  readonly __typename?: 'DeleteAuthorPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeleteCommentPayload = {
  readonly __typename?: 'DeleteCommentPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeleteCommentsPayload = {
  readonly __typename?: 'DeleteCommentsPayload';
  readonly deletedIds: Maybe<ReadonlyArray<Scalars['ID']['output']>>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeleteMediaPayload = {
  readonly __typename?: 'DeleteMediaPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeleteMenuPayload = {
  readonly __typename?: 'DeleteMenuPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeletePostPayload = {
  readonly __typename?: 'DeletePostPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeleteRedirectPayload = {
  readonly __typename?: 'DeleteRedirectPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type DeleteTagPayload = {
  readonly __typename?: 'DeleteTagPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type EraseGuestPayload = {
  readonly __typename?: 'EraseGuestPayload';
  readonly deletedCount: Maybe<Scalars['Int']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type Guest = Commenter & {
  readonly __typename?: 'Guest';
  readonly avatar: Maybe<Image>;
  readonly email: Maybe<Scalars['String']['output']>;
  readonly name: Scalars['String']['output'];
  readonly website: Maybe<Scalars['String']['output']>;
};

export type GuestInput = {
  readonly email?: InputMaybe<Scalars['String']['input']>;
  readonly name: Scalars['String']['input'];
  readonly website?: InputMaybe<Scalars['String']['input']>;
};

export type Heading = {
  readonly __typename?: 'Heading';
  readonly anchor: Scalars['String']['output'];
  readonly level: Scalars['Int']['output'];
  readonly text: Scalars['String']['output'];
};

export type Image = {
  readonly __typename?: 'Image';
  readonly alt: Maybe<Scalars['String']['output']>;
  readonly caption: Maybe<Scalars['String']['output']>;
  readonly height: Maybe<Scalars['Int']['output']>;
  readonly media: Maybe<Media>;
  readonly placeholder: Maybe<Scalars['String']['output']>;
  readonly srcSet: Maybe<Scalars['String']['output']>;
  readonly url: Scalars['String']['output'];
  readonly width: Maybe<Scalars['Int']['output']>;
};


export type ImageUrlArgs = {
  width?: InputMaybe<Scalars['Int']['input']>;
};

export type ImageInput = {
  readonly alt?: InputMaybe<Scalars['String']['input']>;
  readonly caption?: InputMaybe<Scalars['String']['input']>;
  readonly url: Scalars['String']['input'];
};

export type Media = Node & {
  readonly __typename?: 'Media';
  readonly alt: Maybe<Scalars['String']['output']>;
  readonly caption: Maybe<Scalars['String']['output']>;
  readonly createdAt: Scalars['DateTime']['output'];
  readonly fileName: Scalars['String']['output'];
  readonly id: Scalars['ID']['output'];
  readonly image: Maybe<Image>;
  readonly mediaType: Scalars['String']['output'];
  readonly size: Scalars['Int']['output'];
  readonly uploader: Maybe<Author>;
  readonly url: Scalars['String']['output'];
  readonly usedIn: PostConnection;
};


export type MediaUsedInArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type MediaConnection = {
  readonly __typename?: 'MediaConnection';
  readonly edges: ReadonlyArray<MediaEdge>;
  readonly nodes: ReadonlyArray<Media>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type MediaEdge = {
  readonly __typename?: 'MediaEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Media;
};

export type MediaFilter = {
  readonly imagesOnly?: InputMaybe<Scalars['Boolean']['input']>;
  readonly text?: InputMaybe<Scalars['String']['input']>;
};

export type Menu = {
  readonly __typename?: 'Menu';
  readonly id: Scalars['ID']['output'];
  readonly items: ReadonlyArray<MenuItem>;
  readonly name: Scalars['String']['output'];
};


export type MenuItemsArgs = {
  includeHidden: Scalars['Boolean']['input'];
};

export type MenuItem = {
  readonly __typename?: 'MenuItem';
  readonly children: ReadonlyArray<MenuItem>;
  readonly label: Scalars['String']['output'];
  readonly post: Maybe<Post>;
  readonly tag: Maybe<Tag>;
  readonly url: Scalars['String']['output'];
};

export type MenuItemInput = {
  readonly children?: InputMaybe<ReadonlyArray<MenuItemInput>>;
  readonly label: Scalars['String']['input'];
  readonly postId?: InputMaybe<Scalars['ID']['input']>;
  readonly tagId?: InputMaybe<Scalars['ID']['input']>;
  readonly url?: InputMaybe<Scalars['String']['input']>;
};

export type MergeTagsPayload = {
  readonly __typename?: 'MergeTagsPayload';
  readonly deletedIds: Maybe<ReadonlyArray<Scalars['ID']['output']>>;
  readonly tag: Maybe<Tag>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type ModerateCommentPayload = {
  readonly __typename?: 'ModerateCommentPayload';
  readonly comment: Maybe<Comment>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type ModerateCommentsPayload = {
  readonly __typename?: 'ModerateCommentsPayload';
  readonly comments: Maybe<ReadonlyArray<Comment>>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type ModerationMode =
  | 'ALL'
  | 'NEWCOMERS'
  | 'NONE';

export type ModerationVerdict =
  | 'APPROVE'
  | 'HOLD'
  | 'SPAM';

export type Mutation = {
  readonly __typename?: 'Mutation';
  readonly addComment: Maybe<AddCommentPayload>;
  readonly changePassword: Maybe<ChangePasswordPayload>;
  readonly createApiToken: Maybe<CreateApiTokenPayload>;
  readonly createAuthor: Maybe<CreateAuthorPayload>;
  readonly createFirstAdmin: Maybe<CreateFirstAdminPayload>;
  readonly createPasswordLink: Maybe<CreatePasswordLinkPayload>;
  readonly createPost: Maybe<CreatePostPayload>;
  readonly createPreviewToken: Maybe<CreatePreviewTokenPayload>;
  readonly createTag: Maybe<CreateTagPayload>;
  readonly createWorkingCopy: Maybe<CreateWorkingCopyPayload>;
  readonly deleteAuthor: Maybe<DeleteAuthorPayload>;
  readonly deleteComment: Maybe<DeleteCommentPayload>;
  readonly deleteComments: Maybe<DeleteCommentsPayload>;
  readonly deleteMedia: Maybe<DeleteMediaPayload>;
  readonly deleteMenu: Maybe<DeleteMenuPayload>;
  readonly deletePost: Maybe<DeletePostPayload>;
  readonly deleteRedirect: Maybe<DeleteRedirectPayload>;
  readonly deleteTag: Maybe<DeleteTagPayload>;
  readonly eraseGuest: Maybe<EraseGuestPayload>;
  readonly mergeTags: Maybe<MergeTagsPayload>;
  readonly moderateComment: Maybe<ModerateCommentPayload>;
  readonly moderateComments: Maybe<ModerateCommentsPayload>;
  readonly publishPost: Maybe<PublishPostPayload>;
  readonly requestPasswordReset: Maybe<RequestPasswordResetPayload>;
  readonly restorePostRevision: Maybe<RestorePostRevisionPayload>;
  readonly revokeApiToken: Maybe<RevokeApiTokenPayload>;
  readonly setBlockList: Maybe<SetBlockListPayload>;
  readonly setMenu: Maybe<SetMenuPayload>;
  readonly setPassword: Maybe<SetPasswordPayload>;
  readonly setRedirect: Maybe<SetRedirectPayload>;
  readonly signIn: Maybe<SignInPayload>;
  readonly signOut: Maybe<SignOutPayload>;
  readonly signUp: Maybe<SignUpPayload>;
  readonly trashPost: Maybe<TrashPostPayload>;
  readonly unpublishPost: Maybe<UnpublishPostPayload>;
  readonly untrashPost: Maybe<UntrashPostPayload>;
  readonly updateAuthor: Maybe<UpdateAuthorPayload>;
  readonly updateComment: Maybe<UpdateCommentPayload>;
  readonly updateMedia: Maybe<UpdateMediaPayload>;
  readonly updatePost: Maybe<UpdatePostPayload>;
  readonly updateSite: Maybe<UpdateSitePayload>;
  readonly updateTag: Maybe<UpdateTagPayload>;
};


export type MutationAddCommentArgs = {
  input: AddCommentInput;
};


export type MutationChangePasswordArgs = {
  input: ChangePasswordInput;
};


export type MutationCreateApiTokenArgs = {
  input: CreateApiTokenInput;
};


export type MutationCreateAuthorArgs = {
  input: CreateAuthorInput;
};


export type MutationCreateFirstAdminArgs = {
  input: CreateFirstAdminInput;
};


export type MutationCreatePasswordLinkArgs = {
  authorId: Scalars['ID']['input'];
  send: Scalars['Boolean']['input'];
};


export type MutationCreatePostArgs = {
  input: CreatePostInput;
};


export type MutationCreatePreviewTokenArgs = {
  postId: Scalars['ID']['input'];
};


export type MutationCreateTagArgs = {
  input: CreateTagInput;
};


export type MutationCreateWorkingCopyArgs = {
  postId: Scalars['ID']['input'];
};


export type MutationDeleteAuthorArgs = {
  id: Scalars['ID']['input'];
  transferPostsTo?: InputMaybe<Scalars['ID']['input']>;
};


export type MutationDeleteCommentArgs = {
  guestToken?: InputMaybe<Scalars['String']['input']>;
  id: Scalars['ID']['input'];
};


export type MutationDeleteCommentsArgs = {
  ids: ReadonlyArray<Scalars['ID']['input']>;
};


export type MutationDeleteMediaArgs = {
  force: Scalars['Boolean']['input'];
  id: Scalars['ID']['input'];
};


export type MutationDeleteMenuArgs = {
  name: Scalars['String']['input'];
};


export type MutationDeletePostArgs = {
  id: Scalars['ID']['input'];
};


export type MutationDeleteRedirectArgs = {
  id: Scalars['ID']['input'];
};


export type MutationDeleteTagArgs = {
  id: Scalars['ID']['input'];
};


export type MutationEraseGuestArgs = {
  email: Scalars['String']['input'];
};


export type MutationMergeTagsArgs = {
  ids: ReadonlyArray<Scalars['ID']['input']>;
  into: Scalars['ID']['input'];
};


export type MutationModerateCommentArgs = {
  id: Scalars['ID']['input'];
  verdict: ModerationVerdict;
};


export type MutationModerateCommentsArgs = {
  ids: ReadonlyArray<Scalars['ID']['input']>;
  verdict: ModerationVerdict;
};


export type MutationPublishPostArgs = {
  at?: InputMaybe<Scalars['DateTime']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  overwrite: Scalars['Boolean']['input'];
};


export type MutationRequestPasswordResetArgs = {
  email: Scalars['String']['input'];
};


export type MutationRestorePostRevisionArgs = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  version: Scalars['Int']['input'];
};


export type MutationRevokeApiTokenArgs = {
  id: Scalars['ID']['input'];
};


export type MutationSetBlockListArgs = {
  entries: ReadonlyArray<Scalars['String']['input']>;
};


export type MutationSetMenuArgs = {
  items: ReadonlyArray<MenuItemInput>;
  name: Scalars['String']['input'];
};


export type MutationSetPasswordArgs = {
  input: SetPasswordInput;
};


export type MutationSetRedirectArgs = {
  from: Scalars['String']['input'];
  permanent: Scalars['Boolean']['input'];
  to: Scalars['String']['input'];
};


export type MutationSignInArgs = {
  input: SignInInput;
};


export type MutationSignUpArgs = {
  input: SignUpInput;
};


export type MutationTrashPostArgs = {
  id: Scalars['ID']['input'];
};


export type MutationUnpublishPostArgs = {
  id: Scalars['ID']['input'];
};


export type MutationUntrashPostArgs = {
  id: Scalars['ID']['input'];
};


export type MutationUpdateAuthorArgs = {
  id: Scalars['ID']['input'];
  input: UpdateAuthorInput;
};


export type MutationUpdateCommentArgs = {
  guestToken?: InputMaybe<Scalars['String']['input']>;
  id: Scalars['ID']['input'];
  input: UpdateCommentInput;
};


export type MutationUpdateMediaArgs = {
  id: Scalars['ID']['input'];
  input: UpdateMediaInput;
};


export type MutationUpdatePostArgs = {
  id: Scalars['ID']['input'];
  input: UpdatePostInput;
};


export type MutationUpdateSiteArgs = {
  input: UpdateSiteInput;
};


export type MutationUpdateTagArgs = {
  id: Scalars['ID']['input'];
  input: UpdateTagInput;
};

export type Node = {
  readonly id: Scalars['ID']['output'];
};

export type PageInfo = {
  readonly __typename?: 'PageInfo';
  readonly endCursor: Maybe<Scalars['String']['output']>;
  readonly hasNextPage: Scalars['Boolean']['output'];
  readonly hasPreviousPage: Scalars['Boolean']['output'];
  readonly startCursor: Maybe<Scalars['String']['output']>;
};

export type Post = Node & {
  readonly __typename?: 'Post';
  readonly author: Author;
  readonly authors: ReadonlyArray<Author>;
  readonly commentCount: Scalars['Int']['output'];
  readonly comments: CommentConnection;
  readonly commentsOpen: Scalars['Boolean']['output'];
  readonly content: Scalars['String']['output'];
  readonly coverImage: Maybe<Image>;
  readonly createdAt: Scalars['DateTime']['output'];
  readonly customExcerpt: Maybe<Scalars['String']['output']>;
  readonly customField: Maybe<Scalars['String']['output']>;
  readonly customFields: ReadonlyArray<CustomField>;
  readonly customLanguage: Maybe<Scalars['String']['output']>;
  readonly customSeo: CustomSeo;
  readonly excerpt: Scalars['String']['output'];
  readonly featured: Scalars['Boolean']['output'];
  readonly format: ContentFormat;
  readonly hasBeenPublic: Scalars['Boolean']['output'];
  readonly headings: ReadonlyArray<Heading>;
  readonly html: Scalars['String']['output'];
  readonly id: Scalars['ID']['output'];
  readonly kind: PostKind;
  readonly language: Scalars['String']['output'];
  readonly newer: Maybe<Post>;
  readonly older: Maybe<Post>;
  readonly original: Maybe<Post>;
  readonly publishedAt: Maybe<Scalars['DateTime']['output']>;
  readonly readingMinutes: Scalars['Int']['output'];
  readonly related: ReadonlyArray<Post>;
  readonly revisions: Maybe<RevisionConnection>;
  readonly seo: Seo;
  readonly slug: Scalars['String']['output'];
  readonly status: PostStatus;
  readonly tags: ReadonlyArray<Tag>;
  readonly thread: CommentConnection;
  readonly title: Scalars['String']['output'];
  readonly trashedAt: Maybe<Scalars['DateTime']['output']>;
  readonly updatedAt: Scalars['DateTime']['output'];
  readonly url: Scalars['String']['output'];
  readonly version: Scalars['Int']['output'];
  readonly viewerCanDelete: Scalars['Boolean']['output'];
  readonly viewerCanEdit: Scalars['Boolean']['output'];
  readonly wordCount: Scalars['Int']['output'];
  readonly workingCopy: Maybe<Post>;
};


export type PostCommentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy: CommentOrder;
};


export type PostCustomFieldArgs = {
  name: Scalars['String']['input'];
};


export type PostHtmlArgs = {
  highlight: Scalars['Boolean']['input'];
};


export type PostRelatedArgs = {
  first: Scalars['Int']['input'];
};


export type PostRevisionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type PostTagsArgs = {
  taxonomy?: InputMaybe<Taxonomy>;
};


export type PostThreadArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type PostConnection = {
  readonly __typename?: 'PostConnection';
  readonly edges: ReadonlyArray<PostEdge>;
  readonly nodes: ReadonlyArray<Post>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type PostEdge = {
  readonly __typename?: 'PostEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Post;
};

export type PostFilter = {
  readonly allTagSlugs?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly authorSlugs?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly excludeIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly featured?: InputMaybe<Scalars['Boolean']['input']>;
  readonly hasWorkingCopy?: InputMaybe<Scalars['Boolean']['input']>;
  readonly kind?: InputMaybe<PostKind>;
  readonly language?: InputMaybe<Scalars['String']['input']>;
  readonly month?: InputMaybe<Scalars['Int']['input']>;
  readonly publishedBefore?: InputMaybe<Scalars['DateTime']['input']>;
  readonly publishedFrom?: InputMaybe<Scalars['DateTime']['input']>;
  readonly status?: InputMaybe<ReadonlyArray<PostStatus>>;
  readonly tagSlugs?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly titleContains?: InputMaybe<Scalars['String']['input']>;
  readonly year?: InputMaybe<Scalars['Int']['input']>;
};

export type PostKind =
  | 'PAGE'
  | 'POST';

export type PostOrder =
  | 'FEATURED_FIRST'
  | 'NEWEST'
  | 'OLDEST'
  | 'RECENTLY_UPDATED';

export type PostStatus =
  | 'DRAFT'
  | 'PUBLISHED'
  | 'SCHEDULED'
  | 'TRASHED';

export type PublishPostPayload = {
  readonly __typename?: 'PublishPostPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type Query = {
  readonly __typename?: 'Query';
  readonly archive: ReadonlyArray<ArchiveMonth>;
  readonly author: Maybe<Author>;
  readonly authors: AuthorConnection;
  readonly blockList: Maybe<ReadonlyArray<Scalars['String']['output']>>;
  readonly comment: Maybe<Comment>;
  readonly comments: CommentConnection;
  readonly media: MediaConnection;
  readonly node: Maybe<Node>;
  readonly nodes: ReadonlyArray<Maybe<Node>>;
  readonly post: Maybe<Post>;
  readonly posts: PostConnection;
  readonly redirects: RedirectRuleConnection;
  readonly route: Maybe<Route>;
  readonly search: SearchConnection;
  readonly site: Site;
  readonly tag: Maybe<Tag>;
  readonly tags: TagConnection;
  readonly viewer: Maybe<Author>;
};


export type QueryAuthorArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  slug?: InputMaybe<Scalars['String']['input']>;
};


export type QueryAuthorsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuthorFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryCommentArgs = {
  id: Scalars['ID']['input'];
};


export type QueryCommentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<CommentFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy: CommentOrder;
};


export type QueryMediaArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<MediaFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryNodeArgs = {
  id: Scalars['ID']['input'];
};


export type QueryNodesArgs = {
  ids: ReadonlyArray<Scalars['ID']['input']>;
};


export type QueryPostArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  previewToken?: InputMaybe<Scalars['String']['input']>;
  slug?: InputMaybe<Scalars['String']['input']>;
};


export type QueryPostsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<PostFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy: PostOrder;
};


export type QueryRedirectsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<RedirectFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryRouteArgs = {
  path: Scalars['String']['input'];
};


export type QuerySearchArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<SearchFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  query: Scalars['String']['input'];
};


export type QueryTagArgs = {
  slug: Scalars['String']['input'];
};


export type QueryTagsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<TagFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy: TagOrder;
};

export type Ranking =
  | 'HIGH'
  | 'LOW'
  | 'MEDIUM';

export type Redirect = {
  readonly __typename?: 'Redirect';
  readonly permanent: Scalars['Boolean']['output'];
  readonly url: Scalars['String']['output'];
};

export type RedirectFilter = {
  readonly text?: InputMaybe<Scalars['String']['input']>;
};

export type RedirectRule = {
  readonly __typename?: 'RedirectRule';
  readonly from: Scalars['String']['output'];
  readonly id: Scalars['ID']['output'];
  readonly permanent: Scalars['Boolean']['output'];
  readonly to: Scalars['String']['output'];
};

export type RedirectRuleConnection = {
  readonly __typename?: 'RedirectRuleConnection';
  readonly edges: ReadonlyArray<RedirectRuleEdge>;
  readonly nodes: ReadonlyArray<RedirectRule>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type RedirectRuleEdge = {
  readonly __typename?: 'RedirectRuleEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: RedirectRule;
};

export type RequestPasswordResetPayload = {
  readonly __typename?: 'RequestPasswordResetPayload';
  readonly userErrors: ReadonlyArray<UserError>;
};

export type RestorePostRevisionPayload = {
  readonly __typename?: 'RestorePostRevisionPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type Revision = {
  readonly __typename?: 'Revision';
  readonly content: Scalars['String']['output'];
  readonly createdAt: Scalars['DateTime']['output'];
  readonly editor: Maybe<Author>;
  readonly format: ContentFormat;
  readonly title: Scalars['String']['output'];
  readonly version: Scalars['Int']['output'];
};

export type RevisionConnection = {
  readonly __typename?: 'RevisionConnection';
  readonly edges: ReadonlyArray<RevisionEdge>;
  readonly nodes: ReadonlyArray<Revision>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type RevisionEdge = {
  readonly __typename?: 'RevisionEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Revision;
};

export type RevokeApiTokenPayload = {
  readonly __typename?: 'RevokeApiTokenPayload';
  readonly deletedId: Maybe<Scalars['ID']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type Role =
  | 'ADMIN'
  | 'EDITOR'
  | 'MEMBER'
  | 'WRITER';

export type Route = Author | Post | Redirect | Tag;

export type SearchConnection = {
  readonly __typename?: 'SearchConnection';
  readonly edges: ReadonlyArray<SearchEdge>;
  readonly nodes: ReadonlyArray<Post>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type SearchEdge = {
  readonly __typename?: 'SearchEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Post;
  readonly snippetHtml: Scalars['String']['output'];
};

export type SearchFilter = {
  readonly authorSlugs?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly kind?: InputMaybe<PostKind>;
  readonly language?: InputMaybe<Scalars['String']['input']>;
  readonly tagSlugs?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
};

export type Seo = {
  readonly __typename?: 'Seo';
  readonly canonicalUrl: Scalars['String']['output'];
  readonly description: Scalars['String']['output'];
  readonly image: Maybe<Image>;
  readonly jsonLd: Scalars['String']['output'];
  readonly noIndex: Scalars['Boolean']['output'];
  readonly title: Scalars['String']['output'];
};

export type SetBlockListPayload = {
  readonly __typename?: 'SetBlockListPayload';
  readonly blockList: Maybe<ReadonlyArray<Scalars['String']['output']>>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type SetMenuPayload = {
  readonly __typename?: 'SetMenuPayload';
  readonly menu: Maybe<Menu>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type SetPasswordInput = {
  readonly password: Scalars['String']['input'];
  readonly token: Scalars['String']['input'];
};

export type SetPasswordPayload = {
  readonly __typename?: 'SetPasswordPayload';
  readonly author: Maybe<Author>;
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type SetRedirectPayload = {
  readonly __typename?: 'SetRedirectPayload';
  readonly redirect: Maybe<RedirectRule>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type SignInInput = {
  readonly email: Scalars['String']['input'];
  readonly password: Scalars['String']['input'];
};

export type SignInPayload = {
  readonly __typename?: 'SignInPayload';
  readonly author: Maybe<Author>;
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type SignOutPayload = {
  readonly __typename?: 'SignOutPayload';
  readonly userErrors: ReadonlyArray<UserError>;
};

export type SignUpInput = {
  readonly email: Scalars['String']['input'];
  readonly name: Scalars['String']['input'];
  readonly password: Scalars['String']['input'];
};

export type SignUpPayload = {
  readonly __typename?: 'SignUpPayload';
  readonly author: Maybe<Author>;
  readonly expiresAt: Maybe<Scalars['DateTime']['output']>;
  readonly token: Maybe<Scalars['String']['output']>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type Site = {
  readonly __typename?: 'Site';
  readonly authorPath: Scalars['String']['output'];
  readonly categoryPath: Scalars['String']['output'];
  readonly description: Scalars['String']['output'];
  readonly icon: Maybe<Image>;
  readonly id: Scalars['ID']['output'];
  readonly inlineMath: Scalars['Boolean']['output'];
  readonly language: Scalars['String']['output'];
  readonly lockedSettings: Maybe<ReadonlyArray<Scalars['String']['output']>>;
  readonly logo: Maybe<Image>;
  readonly menu: Maybe<Menu>;
  readonly menus: ReadonlyArray<Menu>;
  readonly moderation: Maybe<ModerationMode>;
  readonly pagePath: Scalars['String']['output'];
  readonly postPath: Scalars['String']['output'];
  readonly previewPath: Maybe<Scalars['String']['output']>;
  readonly publicUrl: Maybe<Scalars['String']['output']>;
  readonly sendsMail: Scalars['Boolean']['output'];
  readonly signUpOpen: Scalars['Boolean']['output'];
  readonly tagPath: Scalars['String']['output'];
  readonly timeZone: Scalars['String']['output'];
  readonly title: Scalars['String']['output'];
  readonly url: Scalars['String']['output'];
};


export type SiteMenuArgs = {
  name: Scalars['String']['input'];
};

export type Subscription = {
  readonly __typename?: 'Subscription';
  readonly commentAdded: Comment;
  readonly postPublished: Post;
};


export type SubscriptionCommentAddedArgs = {
  postId: Scalars['ID']['input'];
};

export type Tag = Node & {
  readonly __typename?: 'Tag';
  readonly children: ReadonlyArray<Tag>;
  readonly description: Maybe<Scalars['String']['output']>;
  readonly id: Scalars['ID']['output'];
  readonly image: Maybe<Image>;
  readonly name: Scalars['String']['output'];
  readonly parent: Maybe<Tag>;
  readonly postCount: Scalars['Int']['output'];
  readonly posts: PostConnection;
  readonly slug: Scalars['String']['output'];
  readonly taxonomy: Taxonomy;
  readonly url: Scalars['String']['output'];
};


export type TagPostsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy: PostOrder;
};

export type TagConnection = {
  readonly __typename?: 'TagConnection';
  readonly edges: ReadonlyArray<TagEdge>;
  readonly nodes: ReadonlyArray<Tag>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type TagEdge = {
  readonly __typename?: 'TagEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node: Tag;
};

export type TagFilter = {
  readonly includeEmpty?: InputMaybe<Scalars['Boolean']['input']>;
  readonly nameContains?: InputMaybe<Scalars['String']['input']>;
  readonly taxonomy?: InputMaybe<Taxonomy>;
};

export type TagOrder =
  | 'MOST_POSTS'
  | 'NAME';

export type Taxonomy =
  | 'CATEGORY'
  | 'TAG';

export type TrashPostPayload = {
  readonly __typename?: 'TrashPostPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UnpublishPostPayload = {
  readonly __typename?: 'UnpublishPostPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UntrashPostPayload = {
  readonly __typename?: 'UntrashPostPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UpdateAuthorInput = {
  readonly avatar?: InputMaybe<ImageInput>;
  readonly bio?: InputMaybe<Scalars['String']['input']>;
  readonly email?: InputMaybe<Scalars['String']['input']>;
  readonly name?: InputMaybe<Scalars['String']['input']>;
  readonly notifyOfComments?: InputMaybe<Scalars['Boolean']['input']>;
  readonly notifyOfReplies?: InputMaybe<Scalars['Boolean']['input']>;
  readonly role?: InputMaybe<Role>;
  readonly slug?: InputMaybe<Scalars['String']['input']>;
  readonly website?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateAuthorPayload = {
  readonly __typename?: 'UpdateAuthorPayload';
  readonly author: Maybe<Author>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UpdateCommentInput = {
  readonly content: Scalars['String']['input'];
};

export type UpdateCommentPayload = {
  readonly __typename?: 'UpdateCommentPayload';
  readonly comment: Maybe<Comment>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UpdateMediaInput = {
  readonly alt?: InputMaybe<Scalars['String']['input']>;
  readonly caption?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateMediaPayload = {
  readonly __typename?: 'UpdateMediaPayload';
  readonly media: Maybe<Media>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UpdatePostInput = {
  readonly authorId?: InputMaybe<Scalars['ID']['input']>;
  readonly autosave?: InputMaybe<Scalars['Boolean']['input']>;
  readonly categoryIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly coauthorIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly commentsOpen?: InputMaybe<Scalars['Boolean']['input']>;
  readonly content?: InputMaybe<Scalars['String']['input']>;
  readonly coverImage?: InputMaybe<ImageInput>;
  readonly customExcerpt?: InputMaybe<Scalars['String']['input']>;
  readonly customFields?: InputMaybe<ReadonlyArray<CustomFieldInput>>;
  readonly customLanguage?: InputMaybe<Scalars['String']['input']>;
  readonly customSeo?: InputMaybe<CustomSeoInput>;
  readonly expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  readonly featured?: InputMaybe<Scalars['Boolean']['input']>;
  readonly format?: InputMaybe<ContentFormat>;
  readonly slug?: InputMaybe<Scalars['String']['input']>;
  readonly tags?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly title?: InputMaybe<Scalars['String']['input']>;
};

export type UpdatePostPayload = {
  readonly __typename?: 'UpdatePostPayload';
  readonly post: Maybe<Post>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UpdateSiteInput = {
  readonly authorPath?: InputMaybe<Scalars['String']['input']>;
  readonly categoryPath?: InputMaybe<Scalars['String']['input']>;
  readonly description?: InputMaybe<Scalars['String']['input']>;
  readonly icon?: InputMaybe<ImageInput>;
  readonly language?: InputMaybe<Scalars['String']['input']>;
  readonly logo?: InputMaybe<ImageInput>;
  readonly moderation?: InputMaybe<ModerationMode>;
  readonly pagePath?: InputMaybe<Scalars['String']['input']>;
  readonly postPath?: InputMaybe<Scalars['String']['input']>;
  readonly previewPath?: InputMaybe<Scalars['String']['input']>;
  readonly signUpOpen?: InputMaybe<Scalars['Boolean']['input']>;
  readonly tagPath?: InputMaybe<Scalars['String']['input']>;
  readonly timeZone?: InputMaybe<Scalars['String']['input']>;
  readonly title?: InputMaybe<Scalars['String']['input']>;
  readonly url?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateSitePayload = {
  readonly __typename?: 'UpdateSitePayload';
  readonly site: Maybe<Site>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UpdateTagInput = {
  readonly description?: InputMaybe<Scalars['String']['input']>;
  readonly image?: InputMaybe<ImageInput>;
  readonly name?: InputMaybe<Scalars['String']['input']>;
  readonly parentId?: InputMaybe<Scalars['ID']['input']>;
  readonly slug?: InputMaybe<Scalars['String']['input']>;
  readonly taxonomy?: InputMaybe<Taxonomy>;
};

export type UpdateTagPayload = {
  readonly __typename?: 'UpdateTagPayload';
  readonly tag: Maybe<Tag>;
  readonly userErrors: ReadonlyArray<UserError>;
};

export type UserError = {
  readonly __typename?: 'UserError';
  readonly code: UserErrorCode;
  readonly field: Maybe<ReadonlyArray<Scalars['String']['output']>>;
  readonly message: Scalars['String']['output'];
};

export type UserErrorCode =
  | 'COMMENTS_CLOSED'
  | 'CONFLICT'
  | 'INVALID'
  | 'NOT_FOUND'
  | 'TAKEN'
  | 'TOO_LONG'
  | 'WRONG_CREDENTIALS';



export type ResolverTypeWrapper<T> = Promise<T> | T;

export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;



/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  Route:
    | ( AuthorModel )
    | ( PostModel )
    | ( Redirect )
    | ( TagModel )
  ;
};

/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  Commenter:
    | ( AuthorModel )
    | ( GuestOnPostModel )
  ;
  Node:
    | ( AuthorModel )
    | ( CommentModel )
    | ( MediaModel )
    | ( PostModel )
    | ( TagModel )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AddCommentInput: AddCommentInput;
  AddCommentPayload: ResolverTypeWrapper<Omit<AddCommentPayload, 'comment'> & { comment: Maybe<ResolversTypes['Comment']> }>;
  ApiToken: ResolverTypeWrapper<ApiTokenModel>;
  ArchiveMonth: ResolverTypeWrapper<ArchiveMonthModel>;
  Author: ResolverTypeWrapper<AuthorModel>;
  AuthorConnection: ResolverTypeWrapper<ConnectionModel<AuthorModel>>;
  AuthorEdge: ResolverTypeWrapper<EdgeModel<AuthorModel>>;
  AuthorFilter: AuthorFilter;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  ChangePasswordInput: ChangePasswordInput;
  ChangePasswordPayload: ResolverTypeWrapper<Omit<ChangePasswordPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  Comment: ResolverTypeWrapper<CommentModel>;
  CommentConnection: ResolverTypeWrapper<ConnectionModel<CommentModel>>;
  CommentEdge: ResolverTypeWrapper<EdgeModel<CommentModel>>;
  CommentFilter: CommentFilter;
  CommentOrder: CommentOrder;
  CommentStatus: CommentStatus;
  Commenter: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['Commenter']>;
  ContentFormat: ContentFormat;
  CreateApiTokenInput: CreateApiTokenInput;
  CreateApiTokenPayload: ResolverTypeWrapper<Omit<CreateApiTokenPayload, 'apiToken'> & { apiToken: Maybe<ResolversTypes['ApiToken']> }>;
  CreateAuthorInput: CreateAuthorInput;
  CreateAuthorPayload: ResolverTypeWrapper<Omit<CreateAuthorPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  CreateFirstAdminInput: CreateFirstAdminInput;
  CreateFirstAdminPayload: ResolverTypeWrapper<Omit<CreateFirstAdminPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  CreatePasswordLinkPayload: ResolverTypeWrapper<CreatePasswordLinkPayload>;
  CreatePostInput: CreatePostInput;
  CreatePostPayload: ResolverTypeWrapper<Omit<CreatePostPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  CreatePreviewTokenPayload: ResolverTypeWrapper<CreatePreviewTokenPayload>;
  CreateTagInput: CreateTagInput;
  CreateTagPayload: ResolverTypeWrapper<Omit<CreateTagPayload, 'tag'> & { tag: Maybe<ResolversTypes['Tag']> }>;
  CreateWorkingCopyPayload: ResolverTypeWrapper<Omit<CreateWorkingCopyPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  CustomField: ResolverTypeWrapper<CustomField>;
  CustomFieldInput: CustomFieldInput;
  CustomSeo: ResolverTypeWrapper<Omit<CustomSeo, 'image'> & { image: Maybe<ResolversTypes['Image']> }>;
  CustomSeoInput: CustomSeoInput;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DeleteAuthorPayload: ResolverTypeWrapper<DeleteAuthorPayload>;
  DeleteCommentPayload: ResolverTypeWrapper<DeleteCommentPayload>;
  DeleteCommentsPayload: ResolverTypeWrapper<DeleteCommentsPayload>;
  DeleteMediaPayload: ResolverTypeWrapper<DeleteMediaPayload>;
  DeleteMenuPayload: ResolverTypeWrapper<DeleteMenuPayload>;
  DeletePostPayload: ResolverTypeWrapper<DeletePostPayload>;
  DeleteRedirectPayload: ResolverTypeWrapper<DeleteRedirectPayload>;
  DeleteTagPayload: ResolverTypeWrapper<DeleteTagPayload>;
  EraseGuestPayload: ResolverTypeWrapper<EraseGuestPayload>;
  Guest: ResolverTypeWrapper<GuestOnPostModel>;
  GuestInput: GuestInput;
  Heading: ResolverTypeWrapper<HeadingModel>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  Image: ResolverTypeWrapper<ImageViewModel>;
  ImageInput: ImageInput;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Media: ResolverTypeWrapper<MediaModel>;
  MediaConnection: ResolverTypeWrapper<ConnectionModel<MediaModel>>;
  MediaEdge: ResolverTypeWrapper<EdgeModel<MediaModel>>;
  MediaFilter: MediaFilter;
  Menu: ResolverTypeWrapper<MenuModel>;
  MenuItem: ResolverTypeWrapper<MenuItemModel>;
  MenuItemInput: MenuItemInput;
  MergeTagsPayload: ResolverTypeWrapper<Omit<MergeTagsPayload, 'tag'> & { tag: Maybe<ResolversTypes['Tag']> }>;
  ModerateCommentPayload: ResolverTypeWrapper<Omit<ModerateCommentPayload, 'comment'> & { comment: Maybe<ResolversTypes['Comment']> }>;
  ModerateCommentsPayload: ResolverTypeWrapper<Omit<ModerateCommentsPayload, 'comments'> & { comments: Maybe<ReadonlyArray<ResolversTypes['Comment']>> }>;
  ModerationMode: ModerationMode;
  ModerationVerdict: ModerationVerdict;
  Mutation: ResolverTypeWrapper<unknown>;
  Node: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['Node']>;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  Post: ResolverTypeWrapper<PostModel>;
  PostConnection: ResolverTypeWrapper<ConnectionModel<PostModel>>;
  PostEdge: ResolverTypeWrapper<EdgeModel<PostModel>>;
  PostFilter: PostFilter;
  PostKind: PostKind;
  PostOrder: PostOrder;
  PostStatus: PostStatus;
  PublishPostPayload: ResolverTypeWrapper<Omit<PublishPostPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  Query: ResolverTypeWrapper<unknown>;
  Ranking: Ranking;
  Redirect: ResolverTypeWrapper<Redirect>;
  RedirectFilter: RedirectFilter;
  RedirectRule: ResolverTypeWrapper<RedirectRuleModel>;
  RedirectRuleConnection: ResolverTypeWrapper<ConnectionModel<RedirectRuleModel>>;
  RedirectRuleEdge: ResolverTypeWrapper<EdgeModel<RedirectRuleModel>>;
  RequestPasswordResetPayload: ResolverTypeWrapper<RequestPasswordResetPayload>;
  RestorePostRevisionPayload: ResolverTypeWrapper<Omit<RestorePostRevisionPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  Revision: ResolverTypeWrapper<RevisionModel>;
  RevisionConnection: ResolverTypeWrapper<ConnectionModel<RevisionModel>>;
  RevisionEdge: ResolverTypeWrapper<EdgeModel<RevisionModel>>;
  RevokeApiTokenPayload: ResolverTypeWrapper<RevokeApiTokenPayload>;
  Role: Role;
  Route: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['Route']>;
  SearchConnection: ResolverTypeWrapper<SearchResultsModel>;
  SearchEdge: ResolverTypeWrapper<SearchHitModel>;
  SearchFilter: SearchFilter;
  Seo: ResolverTypeWrapper<SeoModel>;
  SetBlockListPayload: ResolverTypeWrapper<SetBlockListPayload>;
  SetMenuPayload: ResolverTypeWrapper<Omit<SetMenuPayload, 'menu'> & { menu: Maybe<ResolversTypes['Menu']> }>;
  SetPasswordInput: SetPasswordInput;
  SetPasswordPayload: ResolverTypeWrapper<Omit<SetPasswordPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  SetRedirectPayload: ResolverTypeWrapper<Omit<SetRedirectPayload, 'redirect'> & { redirect: Maybe<ResolversTypes['RedirectRule']> }>;
  SignInInput: SignInInput;
  SignInPayload: ResolverTypeWrapper<Omit<SignInPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  SignOutPayload: ResolverTypeWrapper<SignOutPayload>;
  SignUpInput: SignUpInput;
  SignUpPayload: ResolverTypeWrapper<Omit<SignUpPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  Site: ResolverTypeWrapper<SiteViewModel>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Subscription: ResolverTypeWrapper<unknown>;
  Tag: ResolverTypeWrapper<TagModel>;
  TagConnection: ResolverTypeWrapper<ConnectionModel<TagModel>>;
  TagEdge: ResolverTypeWrapper<EdgeModel<TagModel>>;
  TagFilter: TagFilter;
  TagOrder: TagOrder;
  Taxonomy: Taxonomy;
  TrashPostPayload: ResolverTypeWrapper<Omit<TrashPostPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  UnpublishPostPayload: ResolverTypeWrapper<Omit<UnpublishPostPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  UntrashPostPayload: ResolverTypeWrapper<Omit<UntrashPostPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  UpdateAuthorInput: UpdateAuthorInput;
  UpdateAuthorPayload: ResolverTypeWrapper<Omit<UpdateAuthorPayload, 'author'> & { author: Maybe<ResolversTypes['Author']> }>;
  UpdateCommentInput: UpdateCommentInput;
  UpdateCommentPayload: ResolverTypeWrapper<Omit<UpdateCommentPayload, 'comment'> & { comment: Maybe<ResolversTypes['Comment']> }>;
  UpdateMediaInput: UpdateMediaInput;
  UpdateMediaPayload: ResolverTypeWrapper<Omit<UpdateMediaPayload, 'media'> & { media: Maybe<ResolversTypes['Media']> }>;
  UpdatePostInput: UpdatePostInput;
  UpdatePostPayload: ResolverTypeWrapper<Omit<UpdatePostPayload, 'post'> & { post: Maybe<ResolversTypes['Post']> }>;
  UpdateSiteInput: UpdateSiteInput;
  UpdateSitePayload: ResolverTypeWrapper<Omit<UpdateSitePayload, 'site'> & { site: Maybe<ResolversTypes['Site']> }>;
  UpdateTagInput: UpdateTagInput;
  UpdateTagPayload: ResolverTypeWrapper<Omit<UpdateTagPayload, 'tag'> & { tag: Maybe<ResolversTypes['Tag']> }>;
  UserError: ResolverTypeWrapper<UserError>;
  UserErrorCode: UserErrorCode;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AddCommentInput: AddCommentInput;
  AddCommentPayload: Omit<AddCommentPayload, 'comment'> & { comment: Maybe<ResolversParentTypes['Comment']> };
  ApiToken: ApiTokenModel;
  ArchiveMonth: ArchiveMonthModel;
  Author: AuthorModel;
  AuthorConnection: ConnectionModel<AuthorModel>;
  AuthorEdge: EdgeModel<AuthorModel>;
  AuthorFilter: AuthorFilter;
  Boolean: Scalars['Boolean']['output'];
  ChangePasswordInput: ChangePasswordInput;
  ChangePasswordPayload: Omit<ChangePasswordPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  Comment: CommentModel;
  CommentConnection: ConnectionModel<CommentModel>;
  CommentEdge: EdgeModel<CommentModel>;
  CommentFilter: CommentFilter;
  Commenter: ResolversInterfaceTypes<ResolversParentTypes>['Commenter'];
  CreateApiTokenInput: CreateApiTokenInput;
  CreateApiTokenPayload: Omit<CreateApiTokenPayload, 'apiToken'> & { apiToken: Maybe<ResolversParentTypes['ApiToken']> };
  CreateAuthorInput: CreateAuthorInput;
  CreateAuthorPayload: Omit<CreateAuthorPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  CreateFirstAdminInput: CreateFirstAdminInput;
  CreateFirstAdminPayload: Omit<CreateFirstAdminPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  CreatePasswordLinkPayload: CreatePasswordLinkPayload;
  CreatePostInput: CreatePostInput;
  CreatePostPayload: Omit<CreatePostPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  CreatePreviewTokenPayload: CreatePreviewTokenPayload;
  CreateTagInput: CreateTagInput;
  CreateTagPayload: Omit<CreateTagPayload, 'tag'> & { tag: Maybe<ResolversParentTypes['Tag']> };
  CreateWorkingCopyPayload: Omit<CreateWorkingCopyPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  CustomField: CustomField;
  CustomFieldInput: CustomFieldInput;
  CustomSeo: Omit<CustomSeo, 'image'> & { image: Maybe<ResolversParentTypes['Image']> };
  CustomSeoInput: CustomSeoInput;
  DateTime: Scalars['DateTime']['output'];
  DeleteAuthorPayload: DeleteAuthorPayload;
  DeleteCommentPayload: DeleteCommentPayload;
  DeleteCommentsPayload: DeleteCommentsPayload;
  DeleteMediaPayload: DeleteMediaPayload;
  DeleteMenuPayload: DeleteMenuPayload;
  DeletePostPayload: DeletePostPayload;
  DeleteRedirectPayload: DeleteRedirectPayload;
  DeleteTagPayload: DeleteTagPayload;
  EraseGuestPayload: EraseGuestPayload;
  Guest: GuestOnPostModel;
  GuestInput: GuestInput;
  Heading: HeadingModel;
  ID: Scalars['ID']['output'];
  Image: ImageViewModel;
  ImageInput: ImageInput;
  Int: Scalars['Int']['output'];
  Media: MediaModel;
  MediaConnection: ConnectionModel<MediaModel>;
  MediaEdge: EdgeModel<MediaModel>;
  MediaFilter: MediaFilter;
  Menu: MenuModel;
  MenuItem: MenuItemModel;
  MenuItemInput: MenuItemInput;
  MergeTagsPayload: Omit<MergeTagsPayload, 'tag'> & { tag: Maybe<ResolversParentTypes['Tag']> };
  ModerateCommentPayload: Omit<ModerateCommentPayload, 'comment'> & { comment: Maybe<ResolversParentTypes['Comment']> };
  ModerateCommentsPayload: Omit<ModerateCommentsPayload, 'comments'> & { comments: Maybe<ReadonlyArray<ResolversParentTypes['Comment']>> };
  Mutation: unknown;
  Node: ResolversInterfaceTypes<ResolversParentTypes>['Node'];
  PageInfo: PageInfo;
  Post: PostModel;
  PostConnection: ConnectionModel<PostModel>;
  PostEdge: EdgeModel<PostModel>;
  PostFilter: PostFilter;
  PublishPostPayload: Omit<PublishPostPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  Query: unknown;
  Redirect: Redirect;
  RedirectFilter: RedirectFilter;
  RedirectRule: RedirectRuleModel;
  RedirectRuleConnection: ConnectionModel<RedirectRuleModel>;
  RedirectRuleEdge: EdgeModel<RedirectRuleModel>;
  RequestPasswordResetPayload: RequestPasswordResetPayload;
  RestorePostRevisionPayload: Omit<RestorePostRevisionPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  Revision: RevisionModel;
  RevisionConnection: ConnectionModel<RevisionModel>;
  RevisionEdge: EdgeModel<RevisionModel>;
  RevokeApiTokenPayload: RevokeApiTokenPayload;
  Route: ResolversUnionTypes<ResolversParentTypes>['Route'];
  SearchConnection: SearchResultsModel;
  SearchEdge: SearchHitModel;
  SearchFilter: SearchFilter;
  Seo: SeoModel;
  SetBlockListPayload: SetBlockListPayload;
  SetMenuPayload: Omit<SetMenuPayload, 'menu'> & { menu: Maybe<ResolversParentTypes['Menu']> };
  SetPasswordInput: SetPasswordInput;
  SetPasswordPayload: Omit<SetPasswordPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  SetRedirectPayload: Omit<SetRedirectPayload, 'redirect'> & { redirect: Maybe<ResolversParentTypes['RedirectRule']> };
  SignInInput: SignInInput;
  SignInPayload: Omit<SignInPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  SignOutPayload: SignOutPayload;
  SignUpInput: SignUpInput;
  SignUpPayload: Omit<SignUpPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  Site: SiteViewModel;
  String: Scalars['String']['output'];
  Subscription: unknown;
  Tag: TagModel;
  TagConnection: ConnectionModel<TagModel>;
  TagEdge: EdgeModel<TagModel>;
  TagFilter: TagFilter;
  TrashPostPayload: Omit<TrashPostPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  UnpublishPostPayload: Omit<UnpublishPostPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  UntrashPostPayload: Omit<UntrashPostPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  UpdateAuthorInput: UpdateAuthorInput;
  UpdateAuthorPayload: Omit<UpdateAuthorPayload, 'author'> & { author: Maybe<ResolversParentTypes['Author']> };
  UpdateCommentInput: UpdateCommentInput;
  UpdateCommentPayload: Omit<UpdateCommentPayload, 'comment'> & { comment: Maybe<ResolversParentTypes['Comment']> };
  UpdateMediaInput: UpdateMediaInput;
  UpdateMediaPayload: Omit<UpdateMediaPayload, 'media'> & { media: Maybe<ResolversParentTypes['Media']> };
  UpdatePostInput: UpdatePostInput;
  UpdatePostPayload: Omit<UpdatePostPayload, 'post'> & { post: Maybe<ResolversParentTypes['Post']> };
  UpdateSiteInput: UpdateSiteInput;
  UpdateSitePayload: Omit<UpdateSitePayload, 'site'> & { site: Maybe<ResolversParentTypes['Site']> };
  UpdateTagInput: UpdateTagInput;
  UpdateTagPayload: Omit<UpdateTagPayload, 'tag'> & { tag: Maybe<ResolversParentTypes['Tag']> };
  UserError: UserError;
};

export type AddCommentPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AddCommentPayload'] = ResolversParentTypes['AddCommentPayload']> = {
  comment: Resolver<Maybe<ResolversTypes['Comment']>, ParentType, ContextType>;
  editableUntil: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  guestToken: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type ApiTokenResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiToken'] = ResolversParentTypes['ApiToken']> = {
  createdAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  readOnly: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type ArchiveMonthResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ArchiveMonth'] = ResolversParentTypes['ArchiveMonth']> = {
  before: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  from: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  month: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  postCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  year: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type AuthorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Author'] = ResolversParentTypes['Author']> = {
  apiTokens: Resolver<Maybe<ReadonlyArray<ResolversTypes['ApiToken']>>, ParentType, ContextType>;
  avatar: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  bio: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  comments: Resolver<ResolversTypes['CommentConnection'], ParentType, ContextType, RequireFields<AuthorCommentsArgs, 'orderBy'>>;
  createdAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  email: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasPassword: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  notifyOfComments: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  notifyOfReplies: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  postCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  posts: Resolver<ResolversTypes['PostConnection'], ParentType, ContextType, RequireFields<AuthorPostsArgs, 'orderBy'>>;
  ranking: Resolver<ResolversTypes['Ranking'], ParentType, ContextType>;
  role: Resolver<Maybe<ResolversTypes['Role']>, ParentType, ContextType>;
  slug: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  website: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AuthorConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorConnection'] = ResolversParentTypes['AuthorConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['AuthorEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Author']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type AuthorEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorEdge'] = ResolversParentTypes['AuthorEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Author'], ParentType, ContextType>;
};

export type ChangePasswordPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ChangePasswordPayload'] = ResolversParentTypes['ChangePasswordPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CommentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Comment'] = ResolversParentTypes['Comment']> = {
  author: Resolver<Maybe<ResolversTypes['Commenter']>, ParentType, ContextType>;
  content: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  depth: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  format: Resolver<ResolversTypes['ContentFormat'], ParentType, ContextType>;
  html: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  moderationReason: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  parent: Resolver<Maybe<ResolversTypes['Comment']>, ParentType, ContextType>;
  post: Resolver<ResolversTypes['Post'], ParentType, ContextType>;
  replies: Resolver<ResolversTypes['CommentConnection'], ParentType, ContextType, RequireFields<CommentRepliesArgs, 'orderBy'>>;
  status: Resolver<ResolversTypes['CommentStatus'], ParentType, ContextType>;
  updatedAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  viewerCanDelete: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  viewerCanEdit: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  viewerCanModerate: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CommentConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CommentConnection'] = ResolversParentTypes['CommentConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['CommentEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Comment']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type CommentEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CommentEdge'] = ResolversParentTypes['CommentEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Comment'], ParentType, ContextType>;
};

export type CommenterResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Commenter'] = ResolversParentTypes['Commenter']> = {
  __resolveType: TypeResolveFn<'Author' | 'Guest', ParentType, ContextType>;
};

export type CreateApiTokenPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateApiTokenPayload'] = ResolversParentTypes['CreateApiTokenPayload']> = {
  apiToken: Resolver<Maybe<ResolversTypes['ApiToken']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreateAuthorPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateAuthorPayload'] = ResolversParentTypes['CreateAuthorPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreateFirstAdminPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateFirstAdminPayload'] = ResolversParentTypes['CreateFirstAdminPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreatePasswordLinkPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreatePasswordLinkPayload'] = ResolversParentTypes['CreatePasswordLinkPayload']> = {
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  link: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreatePostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreatePostPayload'] = ResolversParentTypes['CreatePostPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreatePreviewTokenPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreatePreviewTokenPayload'] = ResolversParentTypes['CreatePreviewTokenPayload']> = {
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  url: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreateTagPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateTagPayload'] = ResolversParentTypes['CreateTagPayload']> = {
  tag: Resolver<Maybe<ResolversTypes['Tag']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CreateWorkingCopyPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateWorkingCopyPayload'] = ResolversParentTypes['CreateWorkingCopyPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type CustomFieldResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CustomField'] = ResolversParentTypes['CustomField']> = {
  name: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  value: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CustomSeoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CustomSeo'] = ResolversParentTypes['CustomSeo']> = {
  canonicalUrl: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  description: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  image: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  noIndex: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  title: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type DeleteAuthorPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteAuthorPayload'] = ResolversParentTypes['DeleteAuthorPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeleteCommentPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteCommentPayload'] = ResolversParentTypes['DeleteCommentPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeleteCommentsPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteCommentsPayload'] = ResolversParentTypes['DeleteCommentsPayload']> = {
  deletedIds: Resolver<Maybe<ReadonlyArray<ResolversTypes['ID']>>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeleteMediaPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteMediaPayload'] = ResolversParentTypes['DeleteMediaPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeleteMenuPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteMenuPayload'] = ResolversParentTypes['DeleteMenuPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeletePostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeletePostPayload'] = ResolversParentTypes['DeletePostPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeleteRedirectPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteRedirectPayload'] = ResolversParentTypes['DeleteRedirectPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type DeleteTagPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeleteTagPayload'] = ResolversParentTypes['DeleteTagPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type EraseGuestPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EraseGuestPayload'] = ResolversParentTypes['EraseGuestPayload']> = {
  deletedCount: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type GuestResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Guest'] = ResolversParentTypes['Guest']> = {
  avatar: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  email: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  website: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type HeadingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Heading'] = ResolversParentTypes['Heading']> = {
  anchor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  level: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  text: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ImageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Image'] = ResolversParentTypes['Image']> = {
  alt: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  caption: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  height: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  media: Resolver<Maybe<ResolversTypes['Media']>, ParentType, ContextType>;
  placeholder: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  srcSet: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType, Partial<ImageUrlArgs>>;
  width: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type MediaResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Media'] = ResolversParentTypes['Media']> = {
  alt: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  caption: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  fileName: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  image: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  mediaType: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  size: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  uploader: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  usedIn: Resolver<ResolversTypes['PostConnection'], ParentType, ContextType, Partial<MediaUsedInArgs>>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MediaConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MediaConnection'] = ResolversParentTypes['MediaConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['MediaEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Media']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MediaEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MediaEdge'] = ResolversParentTypes['MediaEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Media'], ParentType, ContextType>;
};

export type MenuResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Menu'] = ResolversParentTypes['Menu']> = {
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  items: Resolver<ReadonlyArray<ResolversTypes['MenuItem']>, ParentType, ContextType, RequireFields<MenuItemsArgs, 'includeHidden'>>;
  name: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type MenuItemResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MenuItem'] = ResolversParentTypes['MenuItem']> = {
  children: Resolver<ReadonlyArray<ResolversTypes['MenuItem']>, ParentType, ContextType>;
  label: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  tag: Resolver<Maybe<ResolversTypes['Tag']>, ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type MergeTagsPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MergeTagsPayload'] = ResolversParentTypes['MergeTagsPayload']> = {
  deletedIds: Resolver<Maybe<ReadonlyArray<ResolversTypes['ID']>>, ParentType, ContextType>;
  tag: Resolver<Maybe<ResolversTypes['Tag']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type ModerateCommentPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModerateCommentPayload'] = ResolversParentTypes['ModerateCommentPayload']> = {
  comment: Resolver<Maybe<ResolversTypes['Comment']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type ModerateCommentsPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModerateCommentsPayload'] = ResolversParentTypes['ModerateCommentsPayload']> = {
  comments: Resolver<Maybe<ReadonlyArray<ResolversTypes['Comment']>>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  addComment?: Resolver<Maybe<ResolversTypes['AddCommentPayload']>, ParentType, ContextType, RequireFields<MutationAddCommentArgs, 'input'>>;
  changePassword?: Resolver<Maybe<ResolversTypes['ChangePasswordPayload']>, ParentType, ContextType, RequireFields<MutationChangePasswordArgs, 'input'>>;
  createApiToken?: Resolver<Maybe<ResolversTypes['CreateApiTokenPayload']>, ParentType, ContextType, RequireFields<MutationCreateApiTokenArgs, 'input'>>;
  createAuthor?: Resolver<Maybe<ResolversTypes['CreateAuthorPayload']>, ParentType, ContextType, RequireFields<MutationCreateAuthorArgs, 'input'>>;
  createFirstAdmin?: Resolver<Maybe<ResolversTypes['CreateFirstAdminPayload']>, ParentType, ContextType, RequireFields<MutationCreateFirstAdminArgs, 'input'>>;
  createPasswordLink?: Resolver<Maybe<ResolversTypes['CreatePasswordLinkPayload']>, ParentType, ContextType, RequireFields<MutationCreatePasswordLinkArgs, 'authorId' | 'send'>>;
  createPost?: Resolver<Maybe<ResolversTypes['CreatePostPayload']>, ParentType, ContextType, RequireFields<MutationCreatePostArgs, 'input'>>;
  createPreviewToken?: Resolver<Maybe<ResolversTypes['CreatePreviewTokenPayload']>, ParentType, ContextType, RequireFields<MutationCreatePreviewTokenArgs, 'postId'>>;
  createTag?: Resolver<Maybe<ResolversTypes['CreateTagPayload']>, ParentType, ContextType, RequireFields<MutationCreateTagArgs, 'input'>>;
  createWorkingCopy?: Resolver<Maybe<ResolversTypes['CreateWorkingCopyPayload']>, ParentType, ContextType, RequireFields<MutationCreateWorkingCopyArgs, 'postId'>>;
  deleteAuthor?: Resolver<Maybe<ResolversTypes['DeleteAuthorPayload']>, ParentType, ContextType, RequireFields<MutationDeleteAuthorArgs, 'id'>>;
  deleteComment?: Resolver<Maybe<ResolversTypes['DeleteCommentPayload']>, ParentType, ContextType, RequireFields<MutationDeleteCommentArgs, 'id'>>;
  deleteComments?: Resolver<Maybe<ResolversTypes['DeleteCommentsPayload']>, ParentType, ContextType, RequireFields<MutationDeleteCommentsArgs, 'ids'>>;
  deleteMedia?: Resolver<Maybe<ResolversTypes['DeleteMediaPayload']>, ParentType, ContextType, RequireFields<MutationDeleteMediaArgs, 'force' | 'id'>>;
  deleteMenu?: Resolver<Maybe<ResolversTypes['DeleteMenuPayload']>, ParentType, ContextType, RequireFields<MutationDeleteMenuArgs, 'name'>>;
  deletePost?: Resolver<Maybe<ResolversTypes['DeletePostPayload']>, ParentType, ContextType, RequireFields<MutationDeletePostArgs, 'id'>>;
  deleteRedirect?: Resolver<Maybe<ResolversTypes['DeleteRedirectPayload']>, ParentType, ContextType, RequireFields<MutationDeleteRedirectArgs, 'id'>>;
  deleteTag?: Resolver<Maybe<ResolversTypes['DeleteTagPayload']>, ParentType, ContextType, RequireFields<MutationDeleteTagArgs, 'id'>>;
  eraseGuest?: Resolver<Maybe<ResolversTypes['EraseGuestPayload']>, ParentType, ContextType, RequireFields<MutationEraseGuestArgs, 'email'>>;
  mergeTags?: Resolver<Maybe<ResolversTypes['MergeTagsPayload']>, ParentType, ContextType, RequireFields<MutationMergeTagsArgs, 'ids' | 'into'>>;
  moderateComment?: Resolver<Maybe<ResolversTypes['ModerateCommentPayload']>, ParentType, ContextType, RequireFields<MutationModerateCommentArgs, 'id' | 'verdict'>>;
  moderateComments?: Resolver<Maybe<ResolversTypes['ModerateCommentsPayload']>, ParentType, ContextType, RequireFields<MutationModerateCommentsArgs, 'ids' | 'verdict'>>;
  publishPost?: Resolver<Maybe<ResolversTypes['PublishPostPayload']>, ParentType, ContextType, RequireFields<MutationPublishPostArgs, 'id' | 'overwrite'>>;
  requestPasswordReset?: Resolver<Maybe<ResolversTypes['RequestPasswordResetPayload']>, ParentType, ContextType, RequireFields<MutationRequestPasswordResetArgs, 'email'>>;
  restorePostRevision?: Resolver<Maybe<ResolversTypes['RestorePostRevisionPayload']>, ParentType, ContextType, RequireFields<MutationRestorePostRevisionArgs, 'id' | 'version'>>;
  revokeApiToken?: Resolver<Maybe<ResolversTypes['RevokeApiTokenPayload']>, ParentType, ContextType, RequireFields<MutationRevokeApiTokenArgs, 'id'>>;
  setBlockList?: Resolver<Maybe<ResolversTypes['SetBlockListPayload']>, ParentType, ContextType, RequireFields<MutationSetBlockListArgs, 'entries'>>;
  setMenu?: Resolver<Maybe<ResolversTypes['SetMenuPayload']>, ParentType, ContextType, RequireFields<MutationSetMenuArgs, 'items' | 'name'>>;
  setPassword?: Resolver<Maybe<ResolversTypes['SetPasswordPayload']>, ParentType, ContextType, RequireFields<MutationSetPasswordArgs, 'input'>>;
  setRedirect?: Resolver<Maybe<ResolversTypes['SetRedirectPayload']>, ParentType, ContextType, RequireFields<MutationSetRedirectArgs, 'from' | 'permanent' | 'to'>>;
  signIn?: Resolver<Maybe<ResolversTypes['SignInPayload']>, ParentType, ContextType, RequireFields<MutationSignInArgs, 'input'>>;
  signOut?: Resolver<Maybe<ResolversTypes['SignOutPayload']>, ParentType, ContextType>;
  signUp?: Resolver<Maybe<ResolversTypes['SignUpPayload']>, ParentType, ContextType, RequireFields<MutationSignUpArgs, 'input'>>;
  trashPost?: Resolver<Maybe<ResolversTypes['TrashPostPayload']>, ParentType, ContextType, RequireFields<MutationTrashPostArgs, 'id'>>;
  unpublishPost?: Resolver<Maybe<ResolversTypes['UnpublishPostPayload']>, ParentType, ContextType, RequireFields<MutationUnpublishPostArgs, 'id'>>;
  untrashPost?: Resolver<Maybe<ResolversTypes['UntrashPostPayload']>, ParentType, ContextType, RequireFields<MutationUntrashPostArgs, 'id'>>;
  updateAuthor?: Resolver<Maybe<ResolversTypes['UpdateAuthorPayload']>, ParentType, ContextType, RequireFields<MutationUpdateAuthorArgs, 'id' | 'input'>>;
  updateComment?: Resolver<Maybe<ResolversTypes['UpdateCommentPayload']>, ParentType, ContextType, RequireFields<MutationUpdateCommentArgs, 'id' | 'input'>>;
  updateMedia?: Resolver<Maybe<ResolversTypes['UpdateMediaPayload']>, ParentType, ContextType, RequireFields<MutationUpdateMediaArgs, 'id' | 'input'>>;
  updatePost?: Resolver<Maybe<ResolversTypes['UpdatePostPayload']>, ParentType, ContextType, RequireFields<MutationUpdatePostArgs, 'id' | 'input'>>;
  updateSite?: Resolver<Maybe<ResolversTypes['UpdateSitePayload']>, ParentType, ContextType, RequireFields<MutationUpdateSiteArgs, 'input'>>;
  updateTag?: Resolver<Maybe<ResolversTypes['UpdateTagPayload']>, ParentType, ContextType, RequireFields<MutationUpdateTagArgs, 'id' | 'input'>>;
};

export type NodeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Node'] = ResolversParentTypes['Node']> = {
  __resolveType: TypeResolveFn<'Author' | 'Comment' | 'Media' | 'Post' | 'Tag', ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PostResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Post'] = ResolversParentTypes['Post']> = {
  author: Resolver<ResolversTypes['Author'], ParentType, ContextType>;
  authors: Resolver<ReadonlyArray<ResolversTypes['Author']>, ParentType, ContextType>;
  commentCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  comments: Resolver<ResolversTypes['CommentConnection'], ParentType, ContextType, RequireFields<PostCommentsArgs, 'orderBy'>>;
  commentsOpen: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  content: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  coverImage: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  createdAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  customExcerpt: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  customField: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<PostCustomFieldArgs, 'name'>>;
  customFields: Resolver<ReadonlyArray<ResolversTypes['CustomField']>, ParentType, ContextType>;
  customLanguage: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  customSeo: Resolver<ResolversTypes['CustomSeo'], ParentType, ContextType>;
  excerpt: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  featured: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  format: Resolver<ResolversTypes['ContentFormat'], ParentType, ContextType>;
  hasBeenPublic: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  headings: Resolver<ReadonlyArray<ResolversTypes['Heading']>, ParentType, ContextType>;
  html: Resolver<ResolversTypes['String'], ParentType, ContextType, RequireFields<PostHtmlArgs, 'highlight'>>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  kind: Resolver<ResolversTypes['PostKind'], ParentType, ContextType>;
  language: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  newer: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  older: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  original: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  publishedAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  readingMinutes: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  related: Resolver<ReadonlyArray<ResolversTypes['Post']>, ParentType, ContextType, RequireFields<PostRelatedArgs, 'first'>>;
  revisions: Resolver<Maybe<ResolversTypes['RevisionConnection']>, ParentType, ContextType, Partial<PostRevisionsArgs>>;
  seo: Resolver<ResolversTypes['Seo'], ParentType, ContextType>;
  slug: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status: Resolver<ResolversTypes['PostStatus'], ParentType, ContextType>;
  tags: Resolver<ReadonlyArray<ResolversTypes['Tag']>, ParentType, ContextType, Partial<PostTagsArgs>>;
  thread: Resolver<ResolversTypes['CommentConnection'], ParentType, ContextType, Partial<PostThreadArgs>>;
  title: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  trashedAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  updatedAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  viewerCanDelete: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  viewerCanEdit: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  wordCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  workingCopy: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PostConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PostConnection'] = ResolversParentTypes['PostConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['PostEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Post']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PostEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PostEdge'] = ResolversParentTypes['PostEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Post'], ParentType, ContextType>;
};

export type PublishPostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PublishPostPayload'] = ResolversParentTypes['PublishPostPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  archive?: Resolver<ReadonlyArray<ResolversTypes['ArchiveMonth']>, ParentType, ContextType>;
  author?: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType, Partial<QueryAuthorArgs>>;
  authors?: Resolver<ResolversTypes['AuthorConnection'], ParentType, ContextType, Partial<QueryAuthorsArgs>>;
  blockList?: Resolver<Maybe<ReadonlyArray<ResolversTypes['String']>>, ParentType, ContextType>;
  comment?: Resolver<Maybe<ResolversTypes['Comment']>, ParentType, ContextType, RequireFields<QueryCommentArgs, 'id'>>;
  comments?: Resolver<ResolversTypes['CommentConnection'], ParentType, ContextType, RequireFields<QueryCommentsArgs, 'orderBy'>>;
  media?: Resolver<ResolversTypes['MediaConnection'], ParentType, ContextType, Partial<QueryMediaArgs>>;
  node?: Resolver<Maybe<ResolversTypes['Node']>, ParentType, ContextType, RequireFields<QueryNodeArgs, 'id'>>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['Node']>>, ParentType, ContextType, RequireFields<QueryNodesArgs, 'ids'>>;
  post?: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType, Partial<QueryPostArgs>>;
  posts?: Resolver<ResolversTypes['PostConnection'], ParentType, ContextType, RequireFields<QueryPostsArgs, 'orderBy'>>;
  redirects?: Resolver<ResolversTypes['RedirectRuleConnection'], ParentType, ContextType, Partial<QueryRedirectsArgs>>;
  route?: Resolver<Maybe<ResolversTypes['Route']>, ParentType, ContextType, RequireFields<QueryRouteArgs, 'path'>>;
  search?: Resolver<ResolversTypes['SearchConnection'], ParentType, ContextType, RequireFields<QuerySearchArgs, 'query'>>;
  site?: Resolver<ResolversTypes['Site'], ParentType, ContextType>;
  tag?: Resolver<Maybe<ResolversTypes['Tag']>, ParentType, ContextType, RequireFields<QueryTagArgs, 'slug'>>;
  tags?: Resolver<ResolversTypes['TagConnection'], ParentType, ContextType, RequireFields<QueryTagsArgs, 'orderBy'>>;
  viewer?: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
};

export type RedirectResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Redirect'] = ResolversParentTypes['Redirect']> = {
  permanent: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type RedirectRuleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RedirectRule'] = ResolversParentTypes['RedirectRule']> = {
  from: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  permanent: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  to: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type RedirectRuleConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RedirectRuleConnection'] = ResolversParentTypes['RedirectRuleConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['RedirectRuleEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['RedirectRule']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type RedirectRuleEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RedirectRuleEdge'] = ResolversParentTypes['RedirectRuleEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['RedirectRule'], ParentType, ContextType>;
};

export type RequestPasswordResetPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RequestPasswordResetPayload'] = ResolversParentTypes['RequestPasswordResetPayload']> = {
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type RestorePostRevisionPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RestorePostRevisionPayload'] = ResolversParentTypes['RestorePostRevisionPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type RevisionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Revision'] = ResolversParentTypes['Revision']> = {
  content: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  editor: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  format: Resolver<ResolversTypes['ContentFormat'], ParentType, ContextType>;
  title: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type RevisionConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RevisionConnection'] = ResolversParentTypes['RevisionConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['RevisionEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Revision']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type RevisionEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RevisionEdge'] = ResolversParentTypes['RevisionEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Revision'], ParentType, ContextType>;
};

export type RevokeApiTokenPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RevokeApiTokenPayload'] = ResolversParentTypes['RevokeApiTokenPayload']> = {
  deletedId: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type RouteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Route'] = ResolversParentTypes['Route']> = {
  __resolveType: TypeResolveFn<'Author' | 'Post' | 'Redirect' | 'Tag', ParentType, ContextType>;
};

export type SearchConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchConnection'] = ResolversParentTypes['SearchConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['SearchEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Post']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SearchEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchEdge'] = ResolversParentTypes['SearchEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Post'], ParentType, ContextType>;
  snippetHtml: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SeoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Seo'] = ResolversParentTypes['Seo']> = {
  canonicalUrl: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  image: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  jsonLd: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  noIndex: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  title: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SetBlockListPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SetBlockListPayload'] = ResolversParentTypes['SetBlockListPayload']> = {
  blockList: Resolver<Maybe<ReadonlyArray<ResolversTypes['String']>>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SetMenuPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SetMenuPayload'] = ResolversParentTypes['SetMenuPayload']> = {
  menu: Resolver<Maybe<ResolversTypes['Menu']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SetPasswordPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SetPasswordPayload'] = ResolversParentTypes['SetPasswordPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SetRedirectPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SetRedirectPayload'] = ResolversParentTypes['SetRedirectPayload']> = {
  redirect: Resolver<Maybe<ResolversTypes['RedirectRule']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SignInPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignInPayload'] = ResolversParentTypes['SignInPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SignOutPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignOutPayload'] = ResolversParentTypes['SignOutPayload']> = {
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SignUpPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignUpPayload'] = ResolversParentTypes['SignUpPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  expiresAt: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  token: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type SiteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Site'] = ResolversParentTypes['Site']> = {
  authorPath: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  categoryPath: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  icon: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  inlineMath: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  language: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  lockedSettings: Resolver<Maybe<ReadonlyArray<ResolversTypes['String']>>, ParentType, ContextType>;
  logo: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  menu: Resolver<Maybe<ResolversTypes['Menu']>, ParentType, ContextType, RequireFields<SiteMenuArgs, 'name'>>;
  menus: Resolver<ReadonlyArray<ResolversTypes['Menu']>, ParentType, ContextType>;
  moderation: Resolver<Maybe<ResolversTypes['ModerationMode']>, ParentType, ContextType>;
  pagePath: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  postPath: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  previewPath: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  publicUrl: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sendsMail: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  signUpOpen: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  tagPath: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  timeZone: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  title: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  commentAdded?: SubscriptionResolver<ResolversTypes['Comment'], "commentAdded", ParentType, ContextType, RequireFields<SubscriptionCommentAddedArgs, 'postId'>>;
  postPublished?: SubscriptionResolver<ResolversTypes['Post'], "postPublished", ParentType, ContextType>;
};

export type TagResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Tag'] = ResolversParentTypes['Tag']> = {
  children: Resolver<ReadonlyArray<ResolversTypes['Tag']>, ParentType, ContextType>;
  description: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  image: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  name: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  parent: Resolver<Maybe<ResolversTypes['Tag']>, ParentType, ContextType>;
  postCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  posts: Resolver<ResolversTypes['PostConnection'], ParentType, ContextType, RequireFields<TagPostsArgs, 'orderBy'>>;
  slug: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  taxonomy: Resolver<ResolversTypes['Taxonomy'], ParentType, ContextType>;
  url: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type TagConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TagConnection'] = ResolversParentTypes['TagConnection']> = {
  edges: Resolver<ReadonlyArray<ResolversTypes['TagEdge']>, ParentType, ContextType>;
  nodes: Resolver<ReadonlyArray<ResolversTypes['Tag']>, ParentType, ContextType>;
  pageInfo: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type TagEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TagEdge'] = ResolversParentTypes['TagEdge']> = {
  cursor: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node: Resolver<ResolversTypes['Tag'], ParentType, ContextType>;
};

export type TrashPostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TrashPostPayload'] = ResolversParentTypes['TrashPostPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UnpublishPostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UnpublishPostPayload'] = ResolversParentTypes['UnpublishPostPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UntrashPostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UntrashPostPayload'] = ResolversParentTypes['UntrashPostPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UpdateAuthorPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdateAuthorPayload'] = ResolversParentTypes['UpdateAuthorPayload']> = {
  author: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UpdateCommentPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdateCommentPayload'] = ResolversParentTypes['UpdateCommentPayload']> = {
  comment: Resolver<Maybe<ResolversTypes['Comment']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UpdateMediaPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdateMediaPayload'] = ResolversParentTypes['UpdateMediaPayload']> = {
  media: Resolver<Maybe<ResolversTypes['Media']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UpdatePostPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdatePostPayload'] = ResolversParentTypes['UpdatePostPayload']> = {
  post: Resolver<Maybe<ResolversTypes['Post']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UpdateSitePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdateSitePayload'] = ResolversParentTypes['UpdateSitePayload']> = {
  site: Resolver<Maybe<ResolversTypes['Site']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UpdateTagPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdateTagPayload'] = ResolversParentTypes['UpdateTagPayload']> = {
  tag: Resolver<Maybe<ResolversTypes['Tag']>, ParentType, ContextType>;
  userErrors: Resolver<ReadonlyArray<ResolversTypes['UserError']>, ParentType, ContextType>;
};

export type UserErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserError'] = ResolversParentTypes['UserError']> = {
  code: Resolver<ResolversTypes['UserErrorCode'], ParentType, ContextType>;
  field: Resolver<Maybe<ReadonlyArray<ResolversTypes['String']>>, ParentType, ContextType>;
  message: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  AddCommentPayload: AddCommentPayloadResolvers<ContextType>;
  ApiToken: ApiTokenResolvers<ContextType>;
  ArchiveMonth: ArchiveMonthResolvers<ContextType>;
  Author: AuthorResolvers<ContextType>;
  AuthorConnection: AuthorConnectionResolvers<ContextType>;
  AuthorEdge: AuthorEdgeResolvers<ContextType>;
  ChangePasswordPayload: ChangePasswordPayloadResolvers<ContextType>;
  Comment: CommentResolvers<ContextType>;
  CommentConnection: CommentConnectionResolvers<ContextType>;
  CommentEdge: CommentEdgeResolvers<ContextType>;
  Commenter: CommenterResolvers<ContextType>;
  CreateApiTokenPayload: CreateApiTokenPayloadResolvers<ContextType>;
  CreateAuthorPayload: CreateAuthorPayloadResolvers<ContextType>;
  CreateFirstAdminPayload: CreateFirstAdminPayloadResolvers<ContextType>;
  CreatePasswordLinkPayload: CreatePasswordLinkPayloadResolvers<ContextType>;
  CreatePostPayload: CreatePostPayloadResolvers<ContextType>;
  CreatePreviewTokenPayload: CreatePreviewTokenPayloadResolvers<ContextType>;
  CreateTagPayload: CreateTagPayloadResolvers<ContextType>;
  CreateWorkingCopyPayload: CreateWorkingCopyPayloadResolvers<ContextType>;
  CustomField: CustomFieldResolvers<ContextType>;
  CustomSeo: CustomSeoResolvers<ContextType>;
  DateTime: GraphQLScalarType;
  DeleteAuthorPayload: DeleteAuthorPayloadResolvers<ContextType>;
  DeleteCommentPayload: DeleteCommentPayloadResolvers<ContextType>;
  DeleteCommentsPayload: DeleteCommentsPayloadResolvers<ContextType>;
  DeleteMediaPayload: DeleteMediaPayloadResolvers<ContextType>;
  DeleteMenuPayload: DeleteMenuPayloadResolvers<ContextType>;
  DeletePostPayload: DeletePostPayloadResolvers<ContextType>;
  DeleteRedirectPayload: DeleteRedirectPayloadResolvers<ContextType>;
  DeleteTagPayload: DeleteTagPayloadResolvers<ContextType>;
  EraseGuestPayload: EraseGuestPayloadResolvers<ContextType>;
  Guest: GuestResolvers<ContextType>;
  Heading: HeadingResolvers<ContextType>;
  Image: ImageResolvers<ContextType>;
  Media: MediaResolvers<ContextType>;
  MediaConnection: MediaConnectionResolvers<ContextType>;
  MediaEdge: MediaEdgeResolvers<ContextType>;
  Menu: MenuResolvers<ContextType>;
  MenuItem: MenuItemResolvers<ContextType>;
  MergeTagsPayload: MergeTagsPayloadResolvers<ContextType>;
  ModerateCommentPayload: ModerateCommentPayloadResolvers<ContextType>;
  ModerateCommentsPayload: ModerateCommentsPayloadResolvers<ContextType>;
  Mutation: MutationResolvers<ContextType>;
  Node: NodeResolvers<ContextType>;
  PageInfo: PageInfoResolvers<ContextType>;
  Post: PostResolvers<ContextType>;
  PostConnection: PostConnectionResolvers<ContextType>;
  PostEdge: PostEdgeResolvers<ContextType>;
  PublishPostPayload: PublishPostPayloadResolvers<ContextType>;
  Query: QueryResolvers<ContextType>;
  Redirect: RedirectResolvers<ContextType>;
  RedirectRule: RedirectRuleResolvers<ContextType>;
  RedirectRuleConnection: RedirectRuleConnectionResolvers<ContextType>;
  RedirectRuleEdge: RedirectRuleEdgeResolvers<ContextType>;
  RequestPasswordResetPayload: RequestPasswordResetPayloadResolvers<ContextType>;
  RestorePostRevisionPayload: RestorePostRevisionPayloadResolvers<ContextType>;
  Revision: RevisionResolvers<ContextType>;
  RevisionConnection: RevisionConnectionResolvers<ContextType>;
  RevisionEdge: RevisionEdgeResolvers<ContextType>;
  RevokeApiTokenPayload: RevokeApiTokenPayloadResolvers<ContextType>;
  Route: RouteResolvers<ContextType>;
  SearchConnection: SearchConnectionResolvers<ContextType>;
  SearchEdge: SearchEdgeResolvers<ContextType>;
  Seo: SeoResolvers<ContextType>;
  SetBlockListPayload: SetBlockListPayloadResolvers<ContextType>;
  SetMenuPayload: SetMenuPayloadResolvers<ContextType>;
  SetPasswordPayload: SetPasswordPayloadResolvers<ContextType>;
  SetRedirectPayload: SetRedirectPayloadResolvers<ContextType>;
  SignInPayload: SignInPayloadResolvers<ContextType>;
  SignOutPayload: SignOutPayloadResolvers<ContextType>;
  SignUpPayload: SignUpPayloadResolvers<ContextType>;
  Site: SiteResolvers<ContextType>;
  Subscription: SubscriptionResolvers<ContextType>;
  Tag: TagResolvers<ContextType>;
  TagConnection: TagConnectionResolvers<ContextType>;
  TagEdge: TagEdgeResolvers<ContextType>;
  TrashPostPayload: TrashPostPayloadResolvers<ContextType>;
  UnpublishPostPayload: UnpublishPostPayloadResolvers<ContextType>;
  UntrashPostPayload: UntrashPostPayloadResolvers<ContextType>;
  UpdateAuthorPayload: UpdateAuthorPayloadResolvers<ContextType>;
  UpdateCommentPayload: UpdateCommentPayloadResolvers<ContextType>;
  UpdateMediaPayload: UpdateMediaPayloadResolvers<ContextType>;
  UpdatePostPayload: UpdatePostPayloadResolvers<ContextType>;
  UpdateSitePayload: UpdateSitePayloadResolvers<ContextType>;
  UpdateTagPayload: UpdateTagPayloadResolvers<ContextType>;
  UserError: UserErrorResolvers<ContextType>;
};

