import { ANONYMOUS } from '../../domain/actor.ts';
import { emailKey } from '../../domain/email.ts';
import type { Site } from '../../domain/site.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { Mail } from '../mail/mail.ts';
import type { RecipientRepository } from '../mail/recipient-repository.ts';
import type { RecipientService } from '../mail/recipient-service.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import { commentsMail, MAX_QUOTED, type QuotedOnPost, replyMail } from './notice-mails.ts';
import type { NoticeRepository, QuotedComment } from './notice-repository.ts';

interface Repositories {
  readonly authors: AuthorRepository;
  readonly notices: NoticeRepository;
  readonly posts: PostRepository;
  readonly recipients: RecipientRepository;
}

/**
 * Writes a notice when it is due, which after an outage may be days after its cause. So it checks
 * again that the post is public, that the comment still stands, and that the reader still wants it.
 */
export class NoticeMailService {
  constructor(
    private readonly repositories: Repositories,
    private readonly recipients: RecipientService,
    /** The address of the admin's moderation queue. Null if the admin is turned off. */
    private readonly queueUrl: () => string | null,
  ) {}

  async composeReply(site: Site, replyId: number): Promise<Mail | null> {
    await this.repositories.notices.retractReply(replyId);
    const [reply] = await this.#onPublicPosts([replyId]);
    if (reply?.comment.status !== 'APPROVED' || reply.comment.parentId === null) return null;
    const [parent] = await this.#onPublicPosts([reply.comment.parentId]);
    if (parent?.comment.status !== 'APPROVED' || !parent.wantsReplies || !parent.email) return null;
    if (isSameCommenter(parent, reply)) return null;
    const address = { authorId: parent.comment.authorId, email: parent.email };
    const recipient = await this.repositories.recipients.confirmed(address);
    if (!recipient) return null;
    const unsubscribeUrl = this.recipients.linkFor(recipient, 'replies');
    return { to: recipient.email, unsubscribeUrl, ...replyMail(site, reply) };
  }

  async composeComments(
    site: Site,
    authorId: number,
    ids: readonly number[],
  ): Promise<Mail | null> {
    const [author] = await this.repositories.authors.byIds([authorId]);
    if (!author?.notifyOfComments || !author.email) return null;
    const recipient = await this.repositories.recipients.confirmed({
      authorId,
      email: author.email,
    });
    const visibility = postVisibility({ ...ANONYMOUS, id: authorId, role: author.role });
    const all = await this.repositories.notices.forModerator(visibility, ids);
    const quoted = await this.#onPublicPosts(all.slice(0, MAX_QUOTED).map(({ id }) => id));
    if (!recipient || quoted.length === 0) return null;
    const counts = { all: all.length, held: all.filter((it) => it.status === 'PENDING').length };
    const unsubscribeUrl = this.recipients.linkFor(recipient, 'comments');
    const message = commentsMail(site, quoted, counts, this.queueUrl());
    return { to: recipient.email, unsubscribeUrl, ...message };
  }

  /** Keeps the order of `ids`. Posts are read as the public sees them, so no mail names a draft. */
  async #onPublicPosts(ids: readonly number[]): Promise<QuotedOnPost[]> {
    const byId = await this.repositories.notices.quoted(ids);
    const postIds = [...byId.values()].map(({ comment }) => comment.postId);
    const posts = await this.repositories.posts.visibleByIds(postVisibility(ANONYMOUS), postIds);
    return ids.flatMap((id) => {
      const quoted = byId.get(id);
      const post = posts.find((it) => it.id === quoted?.comment.postId);
      return quoted && post ? { ...quoted, post } : [];
    });
  }
}

function isSameCommenter(a: QuotedComment, b: QuotedComment): boolean {
  if (a.guestTokenHash !== null && a.guestTokenHash === b.guestTokenHash) return true;
  const isSameAddress = emailKey(a.email ?? '') === emailKey(b.email ?? '');
  return isSameAddress && a.comment.authorId === b.comment.authorId;
}
