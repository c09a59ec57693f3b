import { useQuery } from '@apollo/client/react';
import { useLocation } from 'react-router';
import { Discussion } from '../discussion/discussion.tsx';
import { graphql } from '../generated/index.ts';
import { Byline } from '../posts/byline.tsx';
import { Neighbours } from '../posts/neighbours.tsx';
import { TagList } from '../posts/tag-list.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Pending } from '../ui/pending.tsx';
import { Prose } from '../ui/prose.tsx';
import { NotFoundPage } from './not-found-page.tsx';

const POST = graphql(`
  query Post($path: String!) {
    post(path: $path) {
      id
      kind
      title
      html
      coverImage {
        url
        alt
        srcSet
        width
        height
      }
      tags {
        ...TagLink
      }
      ...Byline
      ...Neighbours
      ...Discussion
    }
  }
`);

export function PostPage() {
  const { pathname } = useLocation();
  const { data, error } = useQuery(POST, { variables: { path: pathname } });
  if (!data) return <Pending error={error} />;
  const { post } = data;
  if (!post) return <NotFoundPage />;
  return (
    <>
      <article className="post">
        <PageHeader title={post.title || 'Untitled'}>
          {post.kind === 'POST' && <Byline post={post} />}
        </PageHeader>
        {post.coverImage && (
          <img
            className="cover"
            src={post.coverImage.url}
            srcSet={post.coverImage.srcSet ?? undefined}
            sizes="(max-width: 48rem) 100vw, 48rem"
            width={post.coverImage.width ?? undefined}
            height={post.coverImage.height ?? undefined}
            alt={post.coverImage.alt ?? ''}
          />
        )}
        <Prose html={post.html} />
        <TagList tags={post.tags} />
      </article>
      <Neighbours post={post} />
      {(post.commentsOpen || post.commentCount > 0) && <Discussion key={post.id} post={post} />}
    </>
  );
}
