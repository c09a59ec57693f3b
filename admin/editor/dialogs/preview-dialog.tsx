import { useQuery } from '@tanstack/react-query';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { request, send } from '../../api/client.ts';
import { useSignedIn } from '../../api/viewer.ts';
import { graphql } from '../../generated/gql.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Thumbnail } from '../../ui/pictures.tsx';
import { Loaded } from '../../ui/states.tsx';
import { type EditedPost, targetOf } from '../saving/post-api.ts';
import { previewNodes } from './preview-nodes.ts';
import type { SessionDialogProps } from './session-dialog-props.ts';

const PREVIEW = graphql(`
  query Preview($id: ID!) {
    post(id: $id) {
      title
      language
      html(highlight: true)
      coverImage {
        url(width: 1280)
      }
    }
  }
`);

const CREATE_TOKEN = graphql(`
  mutation CreatePreviewToken($postId: ID!) {
    result: createPreviewToken(postId: $postId) {
      url
      userErrors {
        ...UserError
      }
    }
  }
`);

/** The post as the server renders it, and a link to it in the site's own theme. */
export function PreviewDialog({ session, onClose }: SessionDialogProps): ReactNode {
  const { previewPath } = useSignedIn().site;
  async function load(edited: EditedPost) {
    const { id } = targetOf(edited);
    const [{ post }, link] = await Promise.all([
      request(PREVIEW, { id }),
      previewPath ? send(CREATE_TOKEN, { postId: id }) : null,
    ]);
    return { post, url: link?.url };
  }
  const query = useQuery({
    queryKey: ['preview'],
    queryFn: () => session.run(load),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });

  return (
    <Dialog title="Preview" size="large" onClose={onClose}>
      <Loaded query={query}>
        {({ post, url }) => (
          <>
            {url && (
              <p className="notice">
                Anyone who has this link can read the preview for a day.
                <a className="button small" href={url} target="_blank" rel="noreferrer">
                  Open on the site <ExternalLink aria-hidden />
                </a>
              </p>
            )}
            <article className="column preview" lang={post?.language} tabIndex={0}>
              {post?.coverImage && <Thumbnail url={post.coverImage.url} />}
              <h1 dir="auto">{post?.title}</h1>
              <div
                className="prose"
                ref={(body) => body?.replaceChildren(...previewNodes(post?.html ?? ''))}
              />
            </article>
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
