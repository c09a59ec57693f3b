import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';
import { TagList } from '../posts/tag-list.tsx';
import { LoadMore } from '../ui/load-more.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Pending } from '../ui/pending.tsx';

const TAGS = graphql(`
  query Tags($after: String) {
    tags(first: 100, after: $after) {
      edges {
        node {
          ...TagLink
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

export function TagsPage() {
  const { data, error, fetchMore } = useQuery(TAGS);
  if (!data) return <Pending error={error} />;
  const { edges, pageInfo } = data.tags;
  return (
    <>
      <PageHeader title="Tags" />
      {edges.length === 0 && <p className="empty">No post has a tag yet.</p>}
      <TagList tags={edges.map(({ node }) => node)} />
      <LoadMore pageInfo={pageInfo} fetchMore={fetchMore}>
        More tags
      </LoadMore>
    </>
  );
}
