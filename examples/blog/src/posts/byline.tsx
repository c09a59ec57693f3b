import { graphql } from '../generated/index.ts';
import type { BylineFragment } from '../generated/graphql.ts';
import { Avatar } from '../ui/avatar.tsx';
import { countOf } from '../ui/count-of.ts';
import { Day } from '../ui/day.tsx';
import { SiteLink } from '../ui/site-link.tsx';

graphql(`
  fragment Byline on Post {
    publishedAt
    readingMinutes
    commentCount
    authors {
      id
      name
      url
      avatar {
        url(width: 96)
      }
    }
  }
`);

export function Byline({ post }: { post: BylineFragment }) {
  return (
    <p className="meta">
      {post.authors.map((author) => (
        <SiteLink key={author.id} className="person" url={author.url}>
          <Avatar name={author.name} url={author.avatar?.url} />
          {author.name}
        </SiteLink>
      ))}
      {post.publishedAt && <Day of={post.publishedAt} />}
      <span className="reading-time">{`${post.readingMinutes} min read`}</span>
      {post.commentCount > 0 && <span>{countOf(post.commentCount, 'comment')}</span>}
    </p>
  );
}
