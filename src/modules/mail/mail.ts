import { z } from 'zod';
import type { MailContent } from '../../platform/mail/layout.ts';

/** Waiting mail is stored under this name, so it must never change. */
export const MAIL_QUEUE = 'mail';

/**
 * What a job in the mail queue holds. It has no text and no secret: the mail is written when it is
 * due, from what is true then. Other releases read these, so kinds may be added but never changed.
 */
export const mailRequest = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('reset'), email: z.string() }),
  z.object({ kind: z.literal('invitation'), linkId: z.int() }),
  z.object({ kind: z.literal('confirmation'), recipientId: z.int() }),
  z.object({ kind: z.literal('reply'), commentId: z.int() }),
  z.object({ kind: z.literal('comments'), authorId: z.int(), commentIds: z.array(z.int()) }),
]);

export type MailRequest = z.infer<typeof mailRequest>;

export interface Message extends MailContent {
  /** It may hold the site's title, but no text of a commenter or a writer. */
  readonly subject: string;
}

export interface Mail extends Message {
  readonly to: string;
  /** Called after each attempt, with whether the mail server has accepted the mail. */
  readonly onAttempt?: (isAccepted: boolean) => Promise<void>;
}
