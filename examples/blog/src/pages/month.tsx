import { data, Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { PostList } from '../posts/post-list.tsx';
import { loadPage } from '../server/load-page.ts';
import { monthName, monthPath } from '../ui/months.ts';
import { PageHeader } from '../ui/page-header.tsx';
import { pageVariables, withPageNumber } from '../ui/paging.ts';
import type { Route } from './+types/month.ts';

const POSTS_OF_MONTH = graphql(`
  query PostsOfMonth($year: Int!, $month: Int!, $first: Int!, $offset: Int!) {
    ...Layout
    posts(filter: { year: $year, month: $month }, first: $first, offset: $offset) {
      ...PostList
    }
  }
`);

export async function loader({ request, url, params }: Route.LoaderArgs) {
  if (!/^\d{1,4}\/\d\d?$/.test(`${params.year}/${params.month}`)) throw data(null, 404);
  const month = { year: Number(params.year), month: Number(params.month) };
  const page = await loadPage(request, POSTS_OF_MONTH, { ...month, ...pageVariables(url) });
  const title = monthName(month, page.language);
  return data({ ...page, month, title }, page.posts.nodes.length > 0 ? 200 : 404);
}

export function meta({ loaderData: { layout, month, title }, location }: Route.MetaArgs) {
  return headOf(layout, { title, canonicalUrl: withPageNumber(monthPath(month), location.search) });
}

export default function Month({ loaderData: { layout, title, posts } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      <PageHeader title={title} kicker={<Link to="/archive">Archive</Link>} />
      <PostList posts={posts} />
    </SiteLayout>
  );
}
