import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { TagLinkFragment } from '../generated/graphql.ts';

graphql(`
  fragment TagLink on Tag {
    id
    slug
    name
    postCount
  }
`);

export function TagList({ tags }: { tags: readonly TagLinkFragment[] }) {
  if (tags.length === 0) return null;
  return (
    <ul className="tags" aria-label="Tags">
      {tags.map((tag) => (
        <li key={tag.id}>
          <Link to={`/tags/${tag.slug}`}>
            {tag.name} <small>{tag.postCount}</small>
          </Link>
        </li>
      ))}
    </ul>
  );
}
