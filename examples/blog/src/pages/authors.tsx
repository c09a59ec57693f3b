import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { loadPage } from '../server/load-page.ts';
import { Avatar } from '../ui/avatar.tsx';
import { countOf } from '../ui/count-of.ts';
import { MoreLink } from '../ui/more-link.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SiteLink } from '../ui/site-link.tsx';
import type { Route } from './+types/authors.ts';

const AUTHORS = graphql(`
  query Authors($after: String) {
    ...Layout
    authors(first: 50, after: $after) {
      nodes {
        id
        name
        url
        bio
        postCount
        avatar {
          url(width: 96)
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

export function loader({ request, url }: Route.LoaderArgs) {
  return loadPage(request, AUTHORS, { after: url.searchParams.get('after') });
}

export function meta({ loaderData: { layout } }: Route.MetaArgs) {
  return headOf(layout, { title: 'Authors', canonicalUrl: '/authors' });
}

export default function Authors({ loaderData: { layout, authors } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      <PageHeader title="Authors" />
      {authors.nodes.length === 0 && <p className="empty">Nobody writes here yet.</p>}
      <ul className="rows">
        {authors.nodes.map((author) => (
          <li key={author.id} className="author-row">
            <Avatar name={author.name} url={author.avatar?.url} />
            <h2>
              <SiteLink url={author.url}>{author.name}</SiteLink>
            </h2>
            {author.bio && <p dir="auto">{author.bio}</p>}
            <p className="meta">{countOf(author.postCount, 'post')}</p>
          </li>
        ))}
      </ul>
      <MoreLink pageInfo={authors.pageInfo}>Next page</MoreLink>
    </SiteLayout>
  );
}
