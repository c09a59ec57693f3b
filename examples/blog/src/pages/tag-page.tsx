import { useQuery } from '@apollo/client/react';
import { useParams } from 'react-router';
import { graphql } from '../generated/index.ts';
import { PostList } from '../posts/post-list.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Pending } from '../ui/pending.tsx';
import { NotFoundPage } from './not-found-page.tsx';

const TAG = graphql(`
  query Tag($slug: String!) {
    tag(slug: $slug) {
      ...TagLink
    }
  }
`);

export function TagPage() {
  const { slug = '' } = useParams();
  const { data, error } = useQuery(TAG, { variables: { slug } });
  if (!data) return <Pending error={error} />;
  if (!data.tag) return <NotFoundPage />;
  return (
    <>
      <PageHeader title={data.tag.name} kicker="Tag" />
      <PostList filter={{ tagSlugs: [data.tag.slug] }} />
    </>
  );
}
