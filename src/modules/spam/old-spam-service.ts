import { OPERATOR } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { LIMITS } from '../../domain/limits.ts';
import { DAY_MS } from '../../domain/time.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { erasureEvents } from '../comments/comment-events.ts';
import type { CommentRepository } from '../comments/comment-repository.ts';
import type { GuestRepository } from '../guests/guest-repository.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { OldSpamRepository } from './old-spam-repository.ts';

const KEEP_MS = LIMITS.spamDays * DAY_MS;
const BATCH_SIZE = 200;

interface Repositories {
  readonly comments: CommentRepository;
  readonly guests: GuestRepository;
  readonly oldSpam: OldSpamRepository;
  readonly posts: PostRepository;
}

export class OldSpamService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: Repositories,
    private readonly clock: Clock,
  ) {}

  /** Deletes some of the spam that has been kept for long enough. True if more may be left. */
  async deleteExpired(): Promise<boolean> {
    const { comments, guests, oldSpam, posts } = this.repositories;
    const now = this.clock.now();
    const cutOff = new Date(now.getTime() - KEEP_MS);
    const listed = await oldSpam.find(cutOff, { limit: BATCH_SIZE });
    if (listed.length === 0) return false;
    await this.transactions.run(async (tx) => {
      const postIds = listed.map(({ postId }) => postId);
      const locked = await posts.lockMany(tx, postVisibility(OPERATOR), postIds, 'wait');
      // A moderator may have approved one since it was listed.
      const among = listed.map(({ id }) => id);
      const expired = await oldSpam.find(cutOff, { limit: BATCH_SIZE, among }, tx);
      const ids = expired.map(({ id }) => id);
      // Otherwise a spammer's token would be trusted again once the spam is gone.
      await guests.endTokensOf(tx, ids);
      await oldSpam.purge(tx, ids);
      await comments.eraseByIds(tx, ids, now);
      const erased = expired.map((it) => ({ ...it, statusBefore: 'SPAM' as const }));
      tx.record(...erasureEvents(erased, locked));
    });
    return listed.length === BATCH_SIZE;
  }
}
