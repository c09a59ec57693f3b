import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { PostCard } from '../posts/post-card.tsx';
import { loadPage } from '../server/load-page.ts';
import { countOf } from '../ui/count-of.ts';
import { PageHeader } from '../ui/page-header.tsx';
import { Pager } from '../ui/pager.tsx';
import { pageVariables } from '../ui/paging.ts';
import type { Route } from './+types/search.ts';

const SEARCH = graphql(`
  query Search($words: String!, $first: Int!, $offset: Int!) {
    ...Layout
    search(query: $words, first: $first, offset: $offset) {
      totalCount
      edges {
        snippetHtml
        node {
          ...PostCard
        }
      }
      pageInfo {
        hasNextPage
      }
    }
  }
`);

export async function loader({ request, url }: Route.LoaderArgs) {
  const words = url.searchParams.get('q')?.trim() ?? '';
  return { words, ...(await loadPage(request, SEARCH, { words, ...pageVariables(url) })) };
}

export function meta({ loaderData: { layout } }: Route.MetaArgs) {
  return headOf(layout, { title: 'Search' });
}

export default function Search({ loaderData: { layout, words, search } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      <PageHeader title="Search">
        <p className="lede">
          {words
            ? `${countOf(search.totalCount, 'result')} for “${words}”`
            : 'Type words, "a phrase" or -an-exclusion into the box above.'}
        </p>
      </PageHeader>
      {search.edges.map(({ node, snippetHtml }) => (
        <PostCard key={node.id} post={node}>
          <p dir="auto" dangerouslySetInnerHTML={{ __html: snippetHtml }} />
        </PostCard>
      ))}
      <Pager hasNextPage={search.pageInfo.hasNextPage} />
    </SiteLayout>
  );
}
