import { data } from 'react-router';
import { graphql } from '../generated/index.ts';
import { headOf, headOfPost } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { loadPage } from '../server/load-page.ts';
import { redirectOfFormerAddress, redirectTo } from '../server/redirects.ts';
import { NotFound } from '../ui/not-found.tsx';
import { pageVariables, statusOfList, withPageNumber } from '../ui/paging.ts';
import { AuthorView } from '../views/author-view.tsx';
import { PostView } from '../views/post-view.tsx';
import { TagView } from '../views/tag-view.tsx';
import type { Route } from './+types/catch-all.ts';

const CATCH_ALL = graphql(`
  query CatchAll($path: String!, $first: Int!, $offset: Int!, $after: String) {
    ...Layout
    route(path: $path) {
      __typename
      ...Redirect
      ...PostView
      ...TagView
      ...AuthorView
    }
  }
`);

export async function loader({ request, url }: Route.LoaderArgs) {
  const { route, ...page } = await loadPage(request, CATCH_ALL, {
    path: url.pathname,
    after: url.searchParams.get('after'),
    ...pageVariables(url),
  });
  switch (route?.__typename) {
    case 'Redirect':
      throw redirectTo(route, page.layout.site.url);
    case 'Post':
      return data({ ...page, route, language: route.language });
    case 'Tag':
    case 'Author':
      return data({ ...page, route }, statusOfList(route.posts, url));
    default: {
      const redirect = redirectOfFormerAddress(url);
      if (redirect) throw redirect;
      return data({ ...page, route: null }, 404);
    }
  }
}

export function meta({ loaderData: { layout, route }, location }: Route.MetaArgs) {
  if (!route) return headOf(layout, { title: 'Not found' });
  if (route.__typename === 'Post') return headOfPost(layout, route);
  const list = { title: route.name, canonicalUrl: withPageNumber(route.url, location.search) };
  const slug = encodeURIComponent(route.slug);
  if (route.__typename === 'Tag') {
    const { description, image } = route;
    return headOf(layout, { ...list, description, image, feedQuery: `tag=${slug}` });
  }
  return headOf(layout, {
    ...list,
    description: route.bio,
    image: route.avatar,
    feedQuery: `author=${slug}`,
    // Anyone who comments with an account has a page.
    noIndex: route.postCount === 0,
  });
}

export default function CatchAll({ loaderData: { layout, route } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      {route?.__typename === 'Post' && <PostView post={route} />}
      {route?.__typename === 'Tag' && <TagView tag={route} />}
      {route?.__typename === 'Author' && <AuthorView author={route} />}
      {!route && <NotFound />}
    </SiteLayout>
  );
}
