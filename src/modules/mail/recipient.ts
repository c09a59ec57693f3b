import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Email } from '../../domain/email.ts';
import { NO_ID } from '../../domain/entity.ts';
import { isRowId } from '../../domain/paging.ts';

export interface Recipient {
  readonly id: number;
  readonly authorId: number | null;
  readonly email: Email;
  readonly secret: string;
  readonly askedAt: Date | null;
  readonly confirmedAt: Date | null;
  readonly isMailed: boolean;
}

/** The two kinds of notice. A guest gets only those of replies. */
export const TOPICS = ['replies', 'comments'] as const;
export type Topic = (typeof TOPICS)[number];

/** A link confirms the address, or unsubscribes it from a topic. */
export type Purpose = 'confirm' | Topic;

export const CONFIRM_PATH = '/mail/confirm';
export const UNSUBSCRIBE_PATH = '/mail/unsubscribe';

/**
 * The token for a link in a mail. It is a signature, so it need not be stored, and a link in an old
 * mail goes on working. One that confirms is good only for the request that it answers.
 */
export function signToken({ id, secret, askedAt }: Recipient, purpose: Purpose): string {
  const subject = purpose === 'confirm' ? `confirm ${askedAt?.getTime()}` : purpose;
  return `${id}.${createHmac('sha256', secret).update(subject).digest('base64url')}`;
}

export function recipientIdOf(token: string): number {
  const id = Number(token.split('.', 1)[0]);
  return isRowId(id) ? id : NO_ID;
}

export function isSigned(token: string, recipient: Recipient, purpose: Purpose): boolean {
  const [given, expected] = [Buffer.from(token), Buffer.from(signToken(recipient, purpose))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}
