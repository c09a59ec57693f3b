// What adding a comment and editing one have in common.
import { isVisibleHtml } from '../../content/visible-html.ts';
import type { Renderer } from '../../content/renderer.ts';
import type { Actor } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { ContentFormat } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import type { GuestTokenService } from '../guests/guest-token-service.ts';
import type { NoticeService } from '../notices/notice-service.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { SiteService } from '../site/site-service.ts';
import type { ScreeningService } from '../spam/screening-service.ts';
import { isStaff } from './comment-policy.ts';
import type { CommentRepository } from './comment-repository.ts';
import { type CommentText, parseCommentContent } from './comment.ts';
import type { CommenterKind } from './moderation.ts';

/** The dependencies of `CommentService` and `CommentingService`. */
export interface CommentParts {
  readonly transactions: Transactions;
  readonly comments: CommentRepository;
  readonly posts: PostRepository;
  readonly renderer: Renderer;
  readonly rateLimits: RateLimitService;
  readonly guestTokens: GuestTokenService;
  readonly screening: ScreeningService;
  readonly notices: NoticeService;
  readonly site: SiteService;
  readonly clock: Clock;
}

/** Checks and renders the content. Rendering can be slow, so call it outside a transaction. */
export async function parseCommentText(
  renderer: Renderer,
  input: string,
  format: ContentFormat,
): Promise<CommentText> {
  const content = parseCommentContent(input);
  const html = await renderer.comment({ content, format });
  if (!isVisibleHtml(html)) throw InputError.invalid('The comment would show nothing.');
  return { content, html };
}

/** How far moderation trusts a commenter who has an account. */
export async function accountKindOf(
  comments: CommentRepository,
  tx: Transaction,
  actor: Actor,
): Promise<CommenterKind> {
  if (isStaff(actor)) return 'staff';
  return actor.id !== null && (await comments.hasApprovedBy(tx, actor.id)) ? 'regular' : 'newcomer';
}
