import { useSite } from '../api/use-site.ts';
import { PostList } from '../posts/post-list.tsx';
import { PageTitle } from '../ui/page-title.tsx';

export function HomePage() {
  const site = useSite();
  return (
    <>
      <PageTitle />
      <header className="page-header">
        <h1>Latest posts</h1>
        {site?.description && <p className="lede">{site.description}</p>}
      </header>
      <PostList />
    </>
  );
}
