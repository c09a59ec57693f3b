import { graphql } from '../generated/index.ts';
import type { ArticleFragment } from '../generated/graphql.ts';
import { PageHeader } from '../ui/page-header.tsx';
import { Picture } from '../ui/picture.tsx';
import { Prose } from '../ui/prose.tsx';
import { SiteLink } from '../ui/site-link.tsx';
import { Byline } from './byline.tsx';
import { Contents } from './contents.tsx';
import { TagList } from './tag-list.tsx';

graphql(`
  fragment Article on Post {
    kind
    title
    language
    html(highlight: true)
    coverImage {
      ...Picture
      caption
    }
    tags {
      ...TagLink
      taxonomy
    }
    ...Byline
    ...Contents
  }
`);

/** A post or a page, from its title to its tags. */
export function Article({ post }: { post: ArticleFragment }) {
  const { coverImage } = post;
  const category = post.tags.find(({ taxonomy }) => taxonomy === 'CATEGORY');
  return (
    <article className="post">
      <PageHeader
        title={post.title || 'Untitled'}
        kicker={category && <SiteLink url={category.url}>{category.name}</SiteLink>}
      >
        {post.kind === 'POST' && <Byline post={post} />}
      </PageHeader>
      {coverImage && (
        <figure className="cover">
          <Picture
            image={coverImage}
            sizes="(max-width: 44rem) 100vw, 42rem"
            fetchPriority="high"
          />
          {coverImage.caption && <figcaption dir="auto">{coverImage.caption}</figcaption>}
        </figure>
      )}
      <Contents post={post} />
      <Prose html={post.html} />
      <TagList tags={post.tags.filter((tag) => tag !== category)} />
    </article>
  );
}
