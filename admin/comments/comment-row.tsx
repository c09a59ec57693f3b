import { Reply, Trash2, UserX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CommentRowFragment } from '../generated/graphql.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { Avatar } from '../ui/pictures.tsx';
import { SiteLink } from '../ui/site-link.tsx';
import { ActionButton } from './action-button.tsx';
import { CommentBody } from './comment-body.tsx';
import { commenterOf } from './comment-text.ts';
import { whyNoReply } from './reply-dialog.tsx';
import { rowElementId } from './use-cursor.ts';
import { type Verdict, verdictsFor } from './verdicts.ts';

interface Props {
  readonly comment: CommentRowFragment;
  readonly isCurrent: boolean;
  readonly isSelected: boolean;
  /** Called when the focus enters the row. */
  readonly onEnter: () => void;
  readonly onToggle: () => void;
  readonly onJudge: (verdict: Verdict) => void;
  readonly onReply: () => void;
  readonly onDelete: () => void;
  readonly onErase?: (email: string) => void;
}

export function CommentRow({ comment, isCurrent, isSelected, ...on }: Props): ReactNode {
  const { author, post, status } = comment;
  const name = commenterOf(comment);
  const guestEmail = author?.__typename === 'Guest' ? author.email : null;
  return (
    <li
      id={rowElementId(comment.id)}
      className="row comment-row"
      tabIndex={-1}
      aria-current={isCurrent}
      onFocus={on.onEnter}
    >
      <input
        type="checkbox"
        aria-label={`Select the comment by ${name}`}
        checked={isSelected}
        onChange={on.onToggle}
      />
      <Avatar name={name} url={author?.avatar?.url} />
      <div className="row-main">
        <CommentBody comment={comment} />
        <div className="comment-actions">
          {verdictsFor(status).map((it) => (
            <ActionButton
              key={it.key}
              icon={it.icon}
              label={it.label}
              onPress={() => on.onJudge(it)}
            />
          ))}
          {!whyNoReply(comment) && <ActionButton icon={Reply} label="Reply" onPress={on.onReply} />}
          <ActionButton icon={Trash2} label="Delete" onPress={on.onDelete} />
          <span className="comment-more at-end">
            {status === 'APPROVED' && post.status === 'PUBLISHED' && <SiteLink url={comment.url} />}
            {on.onErase && guestEmail && (
              <IconButton
                icon={UserX}
                label="Erase this guest"
                onClick={() => on.onErase?.(guestEmail)}
              />
            )}
          </span>
        </div>
      </div>
    </li>
  );
}
