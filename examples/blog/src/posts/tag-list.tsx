import { graphql } from '../generated/index.ts';
import type { TagLinkFragment } from '../generated/graphql.ts';
import { SiteLink } from '../ui/site-link.tsx';

graphql(`
  fragment TagLink on Tag {
    id
    name
    url
  }
`);

export function TagList({ tags }: { tags: readonly TagLinkFragment[] }) {
  if (tags.length === 0) return null;
  return (
    <ul className="tags">
      {tags.map((tag) => (
        <li key={tag.id}>
          <SiteLink url={tag.url}>{tag.name}</SiteLink>
        </li>
      ))}
    </ul>
  );
}
