import { graphql } from '../generated/index.ts';
import type { TagViewFragment } from '../generated/graphql.ts';
import { PostList } from '../posts/post-list.tsx';
import { TagList } from '../posts/tag-list.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SiteLink } from '../ui/site-link.tsx';

graphql(`
  fragment TagView on Tag {
    name
    slug
    url
    taxonomy
    description
    image {
      url
      alt
    }
    parent {
      ...TagLink
    }
    children {
      ...TagLink
    }
    posts(first: $first, offset: $offset) {
      ...PostList
    }
  }
`);

/** A plain tag or a category. */
export function TagView({ tag }: { tag: TagViewFragment }) {
  const { parent } = tag;
  const kindName = tag.taxonomy === 'CATEGORY' ? 'Category' : 'Tag';
  return (
    <>
      <PageHeader
        title={tag.name}
        kicker={parent ? <SiteLink url={parent.url}>{parent.name}</SiteLink> : kindName}
      >
        {tag.description && <p className="lede">{tag.description}</p>}
        <TagList tags={tag.children} />
      </PageHeader>
      <PostList posts={tag.posts} />
    </>
  );
}
