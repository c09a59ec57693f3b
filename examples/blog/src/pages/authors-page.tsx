import { useQuery } from '@apollo/client/react';
import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import { Avatar } from '../ui/avatar.tsx';
import { countOf } from '../ui/count-of.ts';
import { LoadMore } from '../ui/load-more.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Pending } from '../ui/pending.tsx';

const AUTHORS = graphql(`
  query Authors($after: String) {
    authors(first: 20, after: $after) {
      edges {
        node {
          id
          slug
          name
          bio
          postCount
          avatar {
            url
          }
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

export function AuthorsPage() {
  const { data, error, fetchMore } = useQuery(AUTHORS);
  if (!data) return <Pending error={error} />;
  const { edges, pageInfo } = data.authors;
  return (
    <>
      <PageHeader title="Authors" />
      {edges.length === 0 && <p className="empty">Nobody writes here yet.</p>}
      <ul className="rows">
        {edges.map(({ node: author }) => (
          <li key={author.id} className="author-row">
            <Avatar name={author.name} url={author.avatar?.url} />
            <h2>
              <Link to={`/authors/${author.slug}`}>{author.name}</Link>
            </h2>
            {author.bio && <p dir="auto">{author.bio}</p>}
            <p className="meta">{countOf(author.postCount, 'post')}</p>
          </li>
        ))}
      </ul>
      <LoadMore pageInfo={pageInfo} fetchMore={fetchMore}>
        More authors
      </LoadMore>
    </>
  );
}
