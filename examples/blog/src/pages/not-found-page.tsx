import { Link } from 'react-router';
import { PageHeader } from '../ui/page-header.tsx';

export function NotFoundPage() {
  return (
    <PageHeader title="Nothing is here" kicker="Not found">
      <p className="lede">
        Try the <Link to="/">latest posts</Link>, or a <Link to="/search">search</Link>.
      </p>
    </PageHeader>
  );
}
