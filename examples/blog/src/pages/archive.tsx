import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import { headOf } from '../layout/head.ts';
import { SiteLayout } from '../layout/site-layout.tsx';
import { loadPage } from '../server/load-page.ts';
import { monthName, monthPath } from '../ui/months.ts';
import { PageHeader } from '../ui/page-header.tsx';
import type { Route } from './+types/archive.ts';

const ARCHIVE = graphql(`
  query Archive {
    ...Layout
    archive {
      ...Month
      postCount
    }
  }
`);

export async function loader({ request }: Route.LoaderArgs) {
  const { archive, ...page } = await loadPage(request, ARCHIVE, {});
  const months = archive.map((month) => ({ ...month, name: monthName(month, page.language) }));
  return { ...page, months };
}

export function meta({ loaderData: { layout } }: Route.MetaArgs) {
  return headOf(layout, { title: 'Archive', canonicalUrl: '/archive' });
}

export default function Archive({ loaderData: { layout, months } }: Route.ComponentProps) {
  return (
    <SiteLayout layout={layout}>
      <PageHeader title="Archive" />
      {months.length === 0 && <p className="empty">Nothing has been published yet.</p>}
      <ul className="index">
        {months.map((month) => (
          <li key={monthPath(month)}>
            <Link to={monthPath(month)}>{month.name}</Link> <small>{month.postCount}</small>
          </li>
        ))}
      </ul>
    </SiteLayout>
  );
}
