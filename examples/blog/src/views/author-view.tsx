import { graphql } from '../generated/index.ts';
import type { AuthorViewFragment } from '../generated/graphql.ts';
import { PostList } from '../posts/post-list.tsx';
import { PageHeader } from '../ui/page-header.tsx';

graphql(`
  fragment AuthorView on Author {
    name
    slug
    url
    bio
    website
    postCount
    avatar {
      url
      alt
    }
    posts(first: $first, offset: $offset) {
      ...PostList
    }
  }
`);

export function AuthorView({ author }: { author: AuthorViewFragment }) {
  return (
    <>
      <PageHeader title={author.name} kicker="Author">
        {author.bio && <p className="lede">{author.bio}</p>}
        {author.website && (
          <a href={author.website} rel="nofollow ugc">
            {new URL(author.website).host}
          </a>
        )}
      </PageHeader>
      <PostList posts={author.posts} />
    </>
  );
}
