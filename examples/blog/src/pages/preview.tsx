import { data } from 'react-router';
import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { Article } from '../posts/article.tsx';
import { loadPage } from '../server/load-page.ts';
import { PageHeader } from '../ui/page-header.tsx';
import type { Route } from './+types/preview.ts';

const PREVIEW = graphql(`
  query Preview($token: String!) {
    ...Layout
    post(previewToken: $token) {
      ...Article
    }
  }
`);

export async function loader({ request, url, params }: Route.LoaderArgs) {
  const token = params.token ?? url.searchParams.get('token') ?? '';
  const page = await loadPage(request, PREVIEW, { token });
  return data({ ...page, language: page.post?.language ?? page.language }, page.post ? 200 : 404);
}

/** The post is not public, so no cache may keep it and no search engine may list it. */
export function headers() {
  return { 'Cache-Control': 'no-store', 'X-Robots-Tag': 'noindex' };
}

export function meta({ loaderData: { layout, post } }: Route.MetaArgs) {
  return headOf(layout, { title: post ? `Preview of ${post.title}` : 'Not found' });
}

export default function Preview({ loaderData: { layout, post } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      {post ? (
        <>
          <p className="notice">This is a preview. Only those who have its link can read it.</p>
          <Article post={post} />
        </>
      ) : (
        <PageHeader title="This preview has ended" kicker="Not found">
          <p className="lede">A preview’s link lasts a day. Ask its writer for a new one.</p>
        </PageHeader>
      )}
    </SiteLayout>
  );
}
