import { data } from 'react-router';
import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { PostList } from '../posts/post-list.tsx';
import { loadPage } from '../server/load-page.ts';
import { redirectOfFormerAddress, redirectTo } from '../server/redirects.ts';
import { NotFound } from '../ui/not-found.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { pageVariables, statusOfList, withPageNumber } from '../ui/paging.ts';
import type { Route } from './+types/home.ts';

const HOME = graphql(`
  query Home($path: String!, $namesPostById: Boolean!, $first: Int!, $offset: Int!) {
    ...Layout
    route(path: $path) @include(if: $namesPostById) {
      __typename
      ...Redirect
    }
    posts(orderBy: FEATURED_FIRST, first: $first, offset: $offset) {
      ...PostList
    }
  }
`);

export async function loader({ request, url }: Route.LoaderArgs) {
  const redirect = redirectOfFormerAddress(url);
  if (redirect) throw redirect;
  // WordPress has an address such as `/?p=12` for every post.
  const namesPostById = url.searchParams.has('p') || url.searchParams.has('page_id');
  const { route, ...page } = await loadPage(request, HOME, {
    path: url.pathname + url.search,
    namesPostById,
    ...pageVariables(url),
  });
  if (route?.__typename === 'Redirect') throw redirectTo(route, page.layout.site.url);
  if (namesPostById) return data({ ...page, posts: null }, 404);
  return data(page, statusOfList(page.posts, url));
}

export function meta({ loaderData: { layout, posts }, location }: Route.MetaArgs) {
  if (!posts) return headOf(layout, { title: 'Not found' });
  return headOf(layout, { canonicalUrl: withPageNumber('/', location.search) });
}

export default function Home({ loaderData: { layout, posts } }: Route.ComponentProps) {
  const { description } = layout.site;
  if (!posts)
    return (
      <SiteLayout layout={layout}>
        <NotFound />
      </SiteLayout>
    );
  return (
    <SiteLayout layout={layout}>
      <PageHeader title="Latest posts">
        {description && <p className="lede">{description}</p>}
      </PageHeader>
      <PostList posts={posts} />
    </SiteLayout>
  );
}
