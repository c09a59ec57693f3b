import { Check, Clock, type LucideIcon, ShieldAlert } from 'lucide-react';
import type { CommentStatus, ModerationVerdict } from '../generated/graphql.ts';

export interface Verdict {
  readonly verdict: ModerationVerdict;
  /** The status that it gives. */
  readonly status: CommentStatus;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly key: string;
  /** Says that it was given to `what`, such as "3 comments". */
  readonly report: (what: string) => string;
}

export const VERDICTS: readonly Verdict[] = [
  {
    verdict: 'APPROVE',
    status: 'APPROVED',
    label: 'Approve',
    icon: Check,
    key: 'a',
    report: (what) => `Approved ${what}.`,
  },
  {
    verdict: 'HOLD',
    status: 'PENDING',
    label: 'Hold',
    icon: Clock,
    key: 'h',
    report: (what) => `Held ${what}.`,
  },
  {
    verdict: 'SPAM',
    status: 'SPAM',
    label: 'Spam',
    icon: ShieldAlert,
    key: 's',
    report: (what) => `Marked ${what} as spam.`,
  },
];

/** The verdicts that would change a comment of this status. */
export function verdictsFor(status: CommentStatus): Verdict[] {
  return VERDICTS.filter((verdict) => verdict.status !== status);
}
