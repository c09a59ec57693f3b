import { FileText, Film, Music } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadableUrl } from '../api/addresses.ts';
import type { MediaTileFragment } from '../generated/graphql.ts';

interface Props {
  readonly media: MediaTileFragment;
}

/** Stands for a file that is not a picture. */
export function MediaIcon({ media: { mediaType } }: Props): ReactNode {
  if (mediaType.startsWith('audio/')) return <Music aria-hidden />;
  return mediaType.startsWith('video/') ? <Film aria-hidden /> : <FileText aria-hidden />;
}

export function MediaPreview({ media }: Props): ReactNode {
  return <div className="media-preview">{contentOf(media)}</div>;
}

function contentOf(media: MediaTileFragment) {
  const src = loadableUrl(media.image?.previewUrl ?? media.url);
  if (!src) return <MediaIcon media={media} />;
  if (media.image) return <img src={src} alt={media.alt ?? ''} />;
  const player = { src, controls: true, preload: 'metadata', 'aria-label': media.fileName };
  if (media.mediaType.startsWith('audio/')) return <audio {...player} />;
  if (media.mediaType.startsWith('video/')) return <video {...player} />;
  return (
    <a className="button" href={src} target="_blank" rel="noreferrer">
      <MediaIcon media={media} /> Open the file
    </a>
  );
}
