import { useQuery } from '@tanstack/react-query';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadableUrl } from '../../api/addresses.ts';
import { request, send } from '../../api/client.ts';
import { useSignedIn } from '../../api/viewer.ts';
import { graphql } from '../../generated/gql.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Thumbnail } from '../../ui/pictures.tsx';
import { Loaded } from '../../ui/states.tsx';
import { elsewhere } from '../rich/node-views.ts';
import { type EditedPost, targetOf } from '../saving/post-api.ts';
import type { SessionDialogProps } from './publish-dialog.tsx';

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
                ref={(body) => body?.replaceChildren(...nodesOf(post?.html ?? ''))}
              />
            </article>
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

/** Takes the server's sanitized HTML. What it would load from another host becomes a note. */
function nodesOf(html: string): Node[] {
  // A document from DOMParser loads nothing.
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const source of body.querySelectorAll('picture > source, track')) source.remove();
  for (const media of body.querySelectorAll('img, video, audio, iframe')) {
    const address = (media.querySelector('source') ?? media).getAttribute('src') ?? '';
    const url = media.tagName === 'IFRAME' ? null : loadableUrl(address);
    const description =
      media.tagName === 'IMG' ? media.getAttribute('alt') || 'A picture' : 'A player';
    if (!url) media.replaceWith(elsewhere(address, description));
    for (const name of ['src', 'srcset', 'sizes', 'poster']) media.removeAttribute(name);
    media.replaceChildren();
    if (url) media.setAttribute('src', url);
  }
  for (const link of body.querySelectorAll('a[href]:not([href^="#"])'))
    link.setAttribute('target', '_blank');
  for (const list of body.querySelectorAll('ul, ol, blockquote'))
    if (!list.hasAttribute('dir')) list.setAttribute('dir', 'auto');
  return [...body.childNodes];
}
