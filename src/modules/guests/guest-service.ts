import { hash } from 'node:crypto';
import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { emailKey, parseEmail } from '../../domain/email.ts';
import { parseArgument } from '../../domain/fields.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { canManageAuthors } from '../authors/author-policy.ts';
import { erasureEvents } from '../comments/comment-events.ts';
import type { CommentRepository } from '../comments/comment-repository.ts';
import type { Guest } from '../comments/comment.ts';
import type { RecipientRepository } from '../mail/recipient-repository.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { SpamTrainingService } from '../spam/spam-training-service.ts';
import type { GuestRepository } from './guest-repository.ts';

interface Repositories {
  readonly comments: CommentRepository;
  readonly guests: GuestRepository;
  readonly posts: PostRepository;
  readonly recipients: RecipientRepository;
}

/** The use cases that identify a guest by e-mail address. */
export class GuestService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: Repositories,
    private readonly spamTraining: SpamTrainingService,
    private readonly usesGravatar: boolean,
    private readonly clock: Clock,
  ) {}

  /** `d=mp` gives a plain silhouette for an address that has no picture. */
  avatarUrlOf({ email }: Guest): string | null {
    if (!this.usesGravatar || !email) return null;
    return `https://www.gravatar.com/avatar/${hash('sha256', emailKey(email))}?d=mp`;
  }

  /** Returns how many comments it deleted, including those on drafts and in the trash. */
  async erase(actor: Actor, input: string): Promise<number> {
    requireAccount(actor);
    authorize(actor, canManageAuthors(actor), 'erase guests');
    const email = await parseArgument('email', () => parseEmail(input));
    const { comments, guests, posts, recipients } = this.repositories;
    return this.transactions.run(async (tx) => {
      const theirs = await guests.commentsOf(tx, email);
      const postIds = theirs.map(({ postId }) => postId);
      const locked = await posts.lockMany(tx, postVisibility(actor), postIds, 'wait');
      const ids = theirs.map(({ id }) => id);
      const erased = await comments.eraseByIds(tx, ids, this.clock.now());
      for (const event of erasureEvents(erased, locked)) tx.record(event);
      await guests.endTokensOf(tx, ids);
      await this.spamTraining.forget(tx, ids);
      await recipients.deleteGuest(tx, email);
      return erased.length;
    });
  }
}
