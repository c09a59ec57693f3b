import { Link } from 'react-router';
import { PageHeader } from './page-header.tsx';

export function NotFound() {
  return (
    <PageHeader title="Nothing is here" kicker="Not found">
      <p className="lede">
        Try the <Link to="/">latest posts</Link>, or the <Link to="/archive">archive</Link>.
      </p>
    </PageHeader>
  );
}
