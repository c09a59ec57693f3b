import type { Clock } from '../../domain/clock.ts';
import { InputError, RequestError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { hashToken, makeToken } from '../auth/token.ts';
import type { Comment } from '../comments/comment.ts';
import type { CommenterKind } from '../comments/moderation.ts';
import type { GuestRepository } from './guest-repository.ts';
import { deriveGuestToken, type GuestRequest } from './guest-token.ts';

interface IssuedToken {
  readonly token: string;
  readonly hash: string;
  /** To store with the comment, if a repeat of the request must be able to derive the token. */
  readonly salt: string | null;
  readonly kind: CommenterKind;
}

/** A guest token has no row of its own. It is known for as long as a comment has its hash. */
export class GuestTokenService {
  constructor(
    private readonly guests: GuestRepository,
    private readonly clock: Clock,
  ) {}

  /** The token for a new comment: the request's own if it is known, or else a new one. */
  async issue(tx: Transaction, request: GuestRequest): Promise<IssuedToken> {
    const sent = request.guestToken;
    const kind = sent ? await this.kindOf(tx, sent) : null;
    if (sent && kind) return { token: sent, hash: hashToken(sent), salt: null, kind };
    const salt = request.idempotencyKey ? makeToken() : null;
    const token = salt === null ? makeToken() : deriveGuestToken(salt, request);
    return { token, hash: hashToken(token), salt, kind: 'guest' };
  }

  /** Null for an unknown token. */
  async kindOf(tx: Transaction, token: string): Promise<CommenterKind | null> {
    const history = await this.guests.historyOf(tx, hashToken(token));
    if (!history) return null;
    if (history.hasSpam) return 'spammer';
    return history.hasApproved ? 'regular' : 'guest';
  }

  /**
   * Returns the comment if the token can still change it. Someone else's hidden comment is
   * NOT_FOUND.
   */
  async requireOwn(token: string, commentId: number, tx?: Transaction): Promise<Comment> {
    const found = await this.guests.onPublicPost(commentId, tx);
    const isOwn = found?.guestTokenHash === hashToken(token);
    if (!found || found.comment.isDeleted || !(isOwn || found.comment.status === 'APPROVED')) {
      throw InputError.notFound('such comment', ['id']);
    }
    if (!isOwn) throw new RequestError('FORBIDDEN', 'This guest token did not write this comment.');
    if (this.clock.now() < found.comment.editableUntil) return found.comment;
    const message = `A guest can change a comment for only ${LIMITS.guestEditMinutes} minutes.`;
    throw new RequestError('FORBIDDEN', message);
  }
}
