import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { usePagedList } from '../api/queries.ts';
import { graphql } from '../generated/gql.ts';
import type { MediaTileFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { FileButton } from '../ui/file-button.tsx';
import { Page } from '../ui/page.tsx';
import { Thumbnail } from '../ui/pictures.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, List } from '../ui/states.tsx';
import { useParam } from '../ui/use-param.ts';
import { MediaDialog } from './media-dialog.tsx';
import { MediaIcon } from './media-preview.tsx';
import { Tile } from './tile.tsx';
import { UploadList } from './upload-list.tsx';
import { addUploads } from './upload-queue.ts';
import { useFileDrop } from './use-file-drop.ts';

const LIBRARY = graphql(`
  query MediaLibrary($text: String, $after: String) {
    list: media(filter: { text: $text }, first: 40, after: $after) {
      nodes {
        ...MediaTile
      }
      totalCount
      pageInfo {
        ...Paging
      }
    }
  }
  fragment MediaTile on Media {
    id
    url
    fileName
    mediaType
    size
    alt
    caption
    createdAt
    uploader {
      id
      name
    }
    image {
      width
      height
      tileUrl: url(width: 320)
      previewUrl: url(width: 960)
    }
  }
`);

export function MediaScreen(): ReactNode {
  const [text, setText] = useParam('q');
  const [opened, setOpened] = useState<MediaTileFragment | null>(null);
  const list = usePagedList(LIBRARY, { text: text.trim() || null });
  const isDragging = useFileDrop(upload);

  function upload(files: File[]) {
    // A search could hide the new files.
    setText('');
    addUploads(files);
  }

  const empty = text.trim() ? (
    <Empty title="No file matches">The search reads names, alt texts and captions.</Empty>
  ) : (
    <Empty title="No files yet">Drop pictures, audio, video or PDF files here.</Empty>
  );
  const action = (
    <FileButton className="button primary" multiple onFiles={upload}>
      <Upload aria-hidden /> Upload
    </FileButton>
  );
  return (
    <Page title="Media" action={action}>
      <div className="filters">
        <SearchBox label="Search files" value={text} onChange={setText} />
      </div>
      <UploadList />
      <List list={list} empty={empty}>
        {(files) => (
          <>
            <p className="count" role="status">
              {countOf(list.totalCount ?? 0, 'file')}
            </p>
            <ul className="tiles" aria-label="Files">
              {files.map((media) => (
                <Tile key={media.id} fileName={media.fileName} onClick={() => setOpened(media)}>
                  <Thumbnail url={media.image?.tileUrl} fallback={<MediaIcon media={media} />} />
                </Tile>
              ))}
            </ul>
          </>
        )}
      </List>
      {opened && <MediaDialog media={opened} onClose={() => setOpened(null)} />}
      {isDragging && <p className="media-drop">Drop to upload</p>}
    </Page>
  );
}
