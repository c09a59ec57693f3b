import { useQuery } from '@apollo/client/react';
import { useParams } from 'react-router';
import { graphql } from '../generated/index.ts';
import { PostList } from '../posts/post-list.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Pending } from '../ui/pending.tsx';
import { NotFoundPage } from './not-found-page.tsx';

const AUTHOR = graphql(`
  query Author($slug: String!) {
    author(slug: $slug) {
      id
      slug
      name
      bio
      website
    }
  }
`);

export function AuthorPage() {
  const { slug = '' } = useParams();
  const { data, error } = useQuery(AUTHOR, { variables: { slug } });
  if (!data) return <Pending error={error} />;
  const { author } = data;
  if (!author) return <NotFoundPage />;
  return (
    <>
      <PageHeader title={author.name} kicker="Author">
        {author.bio && <p className="lede">{author.bio}</p>}
        {author.website && (
          <a href={author.website} rel="nofollow">
            {new URL(author.website).host}
          </a>
        )}
      </PageHeader>
      <PostList filter={{ authorSlugs: [author.slug] }} />
    </>
  );
}
