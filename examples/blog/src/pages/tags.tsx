import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { loadPage } from '../server/load-page.ts';
import { MoreLink } from '../ui/more-link.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SiteLink } from '../ui/site-link.tsx';
import type { Route } from './+types/tags.ts';

// This module is both `/tags` and `/categories`.
const TAGS = graphql(`
  query Tags($taxonomy: Taxonomy!, $after: String) {
    ...Layout
    tags(filter: { taxonomy: $taxonomy }, first: 100, after: $after) {
      nodes {
        ...TagLink
        postCount
        parent {
          name
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

const LISTS = {
  TAG: { title: 'Tags', canonicalUrl: '/tags' },
  CATEGORY: { title: 'Categories', canonicalUrl: '/categories' },
};

export async function loader({ request, url, pattern }: Route.LoaderArgs) {
  const taxonomy = pattern.endsWith('categories') ? 'CATEGORY' : 'TAG';
  const after = url.searchParams.get('after');
  return { list: LISTS[taxonomy], ...(await loadPage(request, TAGS, { taxonomy, after })) };
}

export function meta({ loaderData: { layout, list } }: Route.MetaArgs) {
  return headOf(layout, list);
}

export default function Tags({ loaderData: { layout, list, tags } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      <PageHeader title={list.title} />
      {tags.nodes.length === 0 && <p className="empty">There are none yet.</p>}
      <ul className="index">
        {tags.nodes.map(({ id, name, url, parent, postCount }) => (
          <li key={id}>
            <SiteLink url={url}>{name}</SiteLink>{' '}
            <small>{parent ? `in ${parent.name} · ${postCount}` : postCount}</small>
          </li>
        ))}
      </ul>
      <MoreLink pageInfo={tags.pageInfo}>Next page</MoreLink>
    </SiteLayout>
  );
}
