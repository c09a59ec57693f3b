import type { DiscussionFragment } from '../generated/graphql.ts';
import { CommentActions } from './comment-actions.tsx';
import { CommentCard } from './comment-card.tsx';
import type { Branch } from './to-branches.ts';

interface Props {
  post: DiscussionFragment;
  branches: readonly Branch[];
  onDeleted: (id: string) => void;
}

export function Thread({ post, branches, onDeleted }: Props) {
  if (branches.length === 0) return null;
  return (
    <ol className="thread">
      {branches.map(({ comment, replies }) => (
        <li key={comment.id}>
          <CommentCard comment={comment}>
            <CommentActions post={post} comment={comment} onDeleted={onDeleted} />
          </CommentCard>
          <Thread post={post} branches={replies} onDeleted={onDeleted} />
        </li>
      ))}
    </ol>
  );
}
