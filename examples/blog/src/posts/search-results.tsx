import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';
import { countOf } from '../ui/count-of.ts';
import { LoadMore } from '../ui/load-more.tsx';
import { Pending } from '../ui/pending.tsx';
import { PostCard } from './post-card.tsx';

const SEARCH = graphql(`
  query Search($query: String!, $after: String) {
    search(query: $query, first: 10, after: $after) {
      totalCount
      edges {
        snippetHtml
        node {
          ...PostCard
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

export function SearchResults({ query }: { query: string }) {
  const { data, error, fetchMore } = useQuery(SEARCH, { variables: { query } });
  if (!data) return <Pending error={error} />;
  const { edges, pageInfo, totalCount } = data.search;
  return (
    <>
      <p className={totalCount > 0 ? 'kicker' : 'empty'} role="status">
        {totalCount > 0 ? countOf(totalCount, 'result') : `Nothing matches “${query}”.`}
      </p>
      {edges.map(({ node, snippetHtml }) => (
        <PostCard key={node.id} post={node}>
          <p dir="auto" dangerouslySetInnerHTML={{ __html: snippetHtml }} />
        </PostCard>
      ))}
      <LoadMore pageInfo={pageInfo} fetchMore={fetchMore}>
        More results
      </LoadMore>
    </>
  );
}
