import type { RenderSettings } from '../content/render-settings.ts';
import type { LoadersOf } from '../platform/graphql/loaders.ts';
import type { CacheRule } from '../platform/graphql/module.ts';
import type { OperationContext } from '../platform/graphql/operation-context.ts';
import type { AccountService } from './accounts/account-service.ts';
import type { PasswordLinkService } from './accounts/password-link-service.ts';
import type { SetupService } from './accounts/setup-service.ts';
import type { createAddressLoaders } from './addresses/address-loaders.ts';
import type { RedirectService } from './addresses/redirect-service.ts';
import type { createArchiveLoaders } from './archive/archive-loaders.ts';
import type { createAuthLoaders } from './auth/auth-loaders.ts';
import type { AuthService } from './auth/auth-service.ts';
import type { createAuthorLoaders } from './authors/author-loaders.ts';
import type { AuthorService } from './authors/author-service.ts';
import type { createCommentLoaders } from './comments/comment-loaders.ts';
import type { CommentService } from './comments/comment-service.ts';
import type { CommentingService } from './comments/commenting-service.ts';
import type { ModerationService } from './comments/moderation-service.ts';
import type { Resolvers as Generated } from './generated.ts';
import type { GuestService } from './guests/guest-service.ts';
import type { OutboxService } from './mail/outbox-service.ts';
import type { MediaLinkService } from './media/media-link-service.ts';
import type { createMediaLoaders } from './media/media-loaders.ts';
import type { MediaService } from './media/media-service.ts';
import type { createMenuLoaders } from './menus/menu-loaders.ts';
import type { MenuService } from './menus/menu-service.ts';
import type { createPostLoaders } from './posts/post-loaders.ts';
import type { PostService } from './posts/post-service.ts';
import type { PublishingService } from './posts/publishing-service.ts';
import type { createRelatedLoaders } from './related/related-loaders.ts';
import type { createSearchLoaders } from './search/search-loaders.ts';
import type { createSiteLoaders } from './site/site-loaders.ts';
import type { SiteService } from './site/site-service.ts';
import type { BlockListService } from './spam/block-list-service.ts';
import type { createSpamLoaders } from './spam/spam-loaders.ts';
import type { createTagLoaders } from './tags/tag-loaders.ts';
import type { TagService } from './tags/tag-service.ts';
import type { TrashService } from './trash/trash-service.ts';
import type { createWorkingCopyLoaders } from './working-copies/working-copy-loaders.ts';
import type { WorkingCopyService } from './working-copies/working-copy-service.ts';

// This file and `generated.ts` refer to every module. They hold only types.

/** The services that resolvers may call. `services.ts` creates them. */
export interface Services {
  readonly accounts: AccountService;
  readonly auth: AuthService;
  readonly authors: AuthorService;
  readonly blockList: BlockListService;
  readonly commenting: CommentingService;
  readonly comments: CommentService;
  readonly guests: GuestService;
  readonly moderation: ModerationService;
  readonly outbox: OutboxService;
  readonly passwordLinks: PasswordLinkService;
  readonly posts: PostService;
  readonly publishing: PublishingService;
  readonly setup: SetupService;
  readonly publicUrl: string | null;
  readonly renderSettings: RenderSettings;
  readonly site: SiteService;
  readonly media: MediaService;
  readonly mediaLinks: MediaLinkService;
  readonly menus: MenuService;
  readonly redirects: RedirectService;
  readonly tags: TagService;
  readonly trash: TrashService;
  readonly workingCopies: WorkingCopyService;
}

export type AllLoaders = ReturnType<typeof createAuthLoaders> &
  ReturnType<typeof createAuthorLoaders> &
  ReturnType<typeof createCommentLoaders> &
  ReturnType<typeof createPostLoaders> &
  ReturnType<typeof createSearchLoaders> &
  ReturnType<typeof createTagLoaders> &
  ReturnType<typeof createAddressLoaders> &
  ReturnType<typeof createArchiveLoaders> &
  ReturnType<typeof createMediaLoaders> &
  ReturnType<typeof createMenuLoaders> &
  ReturnType<typeof createRelatedLoaders> &
  ReturnType<typeof createSiteLoaders> &
  ReturnType<typeof createSpamLoaders> &
  ReturnType<typeof createWorkingCopyLoaders>;

/** The third argument of every resolver. */
export type Context = OperationContext<Services, LoadersOf<AllLoaders>>;

/** The resolver's type for every field of every type in the schema. */
export type SchemaFields = {
  [Type in Exclude<keyof Generated, 'DateTime'>]: Required<Generated[Type]>;
};

/** The resolvers of one module. Use `satisfies`, so that `schema.ts` sees which fields exist. */
export type Resolvers = { [Type in keyof Generated]?: Partial<Generated[Type]> };

type RuleFor<Resolver> = Resolver extends (
  parent: infer P,
  args: infer A,
  ...rest: never
) => unknown
  ? CacheRule<P, A>
  : never;

/** Shaped like `Resolvers`. A rule gets its resolver's parent, arguments and result. */
export type CacheRules = {
  [Type in keyof SchemaFields]?: {
    [Field in keyof SchemaFields[Type]]?: RuleFor<SchemaFields[Type][Field]>;
  };
};
