import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { CommentCardFragment } from '../generated/graphql.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Day } from '../ui/day.tsx';
import { Prose } from '../ui/prose.tsx';

graphql(`
  fragment CommentCard on Comment {
    id
    html
    status
    createdAt
    parent {
      id
    }
    author {
      __typename
      name
      ... on Author {
        id
        slug
        avatar {
          url
        }
      }
    }
  }
`);

interface Props {
  comment: CommentCardFragment;
  /** The actions to show with the comment. */
  children?: ReactNode;
}

export function CommentCard({ comment: { id, author, createdAt, html }, children }: Props) {
  // A removed comment stays as a placeholder for as long as it has replies.
  if (!author) return <p className="comment removed">This comment was removed.</p>;
  const account = author.__typename === 'Author' ? author : null;
  return (
    <article id={`comment-${id}`} className="comment" aria-label={`Comment by ${author.name}`}>
      <Avatar name={author.name} url={account?.avatar?.url} />
      <p className="meta">
        {account ? (
          <Link className="person" to={`/authors/${account.slug}`}>
            {author.name}
          </Link>
        ) : (
          <bdi className="person">{author.name}</bdi>
        )}
        {!account && <span className="badge">Guest</span>}
        <Day of={createdAt} />
      </p>
      <Prose html={html} />
      {children}
    </article>
  );
}
