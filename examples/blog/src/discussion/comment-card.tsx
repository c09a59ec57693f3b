import type { ReactNode } from 'react';
import { graphql } from '../generated/index.ts';
import type { CommentCardFragment } from '../generated/graphql.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Day } from '../ui/day.tsx';
import { Prose } from '../ui/prose.tsx';
import { SiteLink } from '../ui/site-link.tsx';

graphql(`
  fragment CommentCard on Comment {
    id
    html
    status
    createdAt
    updatedAt
    parent {
      id
    }
    author {
      __typename
      name
      website
      avatar {
        url(width: 96)
      }
      ... on Author {
        id
        url
      }
    }
  }
`);

interface Props {
  comment: CommentCardFragment;
  /** The actions to show with the comment. */
  children?: ReactNode;
}

export function CommentCard({ comment: { id, author, status, createdAt, html }, children }: Props) {
  // A removed comment stays as a placeholder for as long as it has replies.
  if (!author) return <p className="comment removed">This comment was removed.</p>;
  return (
    <article id={`comment-${id}`} className="comment" aria-label={`Comment by ${author.name}`}>
      <Avatar name={author.name} url={author.avatar?.url} />
      <p className="meta">
        <Commenter author={author} />
        <a href={`#comment-${id}`}>
          <Day of={createdAt} />
        </a>
      </p>
      <Prose html={html} />
      {status === 'PENDING' && (
        <p className="notice">Held for a moderator. Until it is approved, only you see it.</p>
      )}
      {children}
    </article>
  );
}

function Commenter({ author }: { author: NonNullable<CommentCardFragment['author']> }) {
  const name = <bdi>{author.name}</bdi>;
  if (author.__typename === 'Author') {
    return (
      <SiteLink className="person" url={author.url}>
        {name}
      </SiteLink>
    );
  }
  return (
    <>
      {author.website ? (
        <a className="person" href={author.website} rel="nofollow ugc noopener">
          {name}
        </a>
      ) : (
        <span className="person">{name}</span>
      )}
      <span className="badge">Guest</span>
    </>
  );
}
