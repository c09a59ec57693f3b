import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { BylineFragment } from '../generated/graphql.ts';
import { Avatar } from '../ui/avatar.tsx';
import { countOf } from '../ui/count-of.ts';
import { Day } from '../ui/day.tsx';

graphql(`
  fragment Byline on Post {
    publishedAt
    readingMinutes
    commentCount
    author {
      id
      slug
      name
      avatar {
        url
      }
    }
  }
`);

export function Byline({ post }: { post: BylineFragment }) {
  const { author } = post;
  return (
    <p className="meta">
      <Link className="person" to={`/authors/${author.slug}`}>
        <Avatar name={author.name} url={author.avatar?.url} />
        {author.name}
      </Link>
      {post.publishedAt && <Day of={post.publishedAt} />}
      <span className="reading-time">{post.readingMinutes} min read</span>
      {post.commentCount > 0 && <span>{countOf(post.commentCount, 'comment')}</span>}
    </p>
  );
}
