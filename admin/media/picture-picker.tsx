import { Upload } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { usePagedList } from '../api/queries.ts';
import { uploadFile } from '../api/upload.ts';
import { graphql } from '../generated/gql.ts';
import type { ImageInput } from '../generated/graphql.ts';
import { Dialog } from '../ui/dialog.tsx';
import { FileButton } from '../ui/file-button.tsx';
import { Thumbnail } from '../ui/pictures.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, List } from '../ui/states.tsx';
import { toastError } from '../ui/toasts.tsx';
import { Tile } from './tile.tsx';

const PICTURES = graphql(`
  query Pictures($text: String, $after: String) {
    list: media(filter: { imagesOnly: true, text: $text }, first: 24, after: $after) {
      nodes {
        id
        fileName
        image {
          ...Picture
        }
      }
      pageInfo {
        ...Paging
      }
    }
  }
`);

interface Props {
  readonly onPick: (picture: ImageInput) => void;
  readonly onClose: () => void;
}

/** A dialog in which to choose a picture of the library, or to upload one. */
export function PicturePicker({ onPick, onClose }: Props): ReactNode {
  const [text, setText] = useState('');
  const [progress, setProgress] = useState<number | null>(null);
  const list = usePagedList(PICTURES, { text: text.trim() || null });
  // An upload that ends after the dialog was closed only adds its file to the library.
  const isOpen = useRef(false);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  function upload([file]: File[]) {
    if (!file) return;
    setProgress(0);
    uploadFile(file, setProgress)
      .then(({ url }) => isOpen.current && onPick({ url }))
      .catch(toastError)
      .finally(() => setProgress(null));
  }

  return (
    <Dialog title="Choose a picture" size="large" onClose={onClose}>
      <div className="filters">
        <SearchBox label="Search pictures" value={text} onChange={setText} />
        <FileButton accept="image/*" onFiles={upload}>
          <Upload aria-hidden /> Upload
        </FileButton>
      </div>
      {progress !== null && <progress aria-label="Upload" value={progress} />}
      <List list={list} empty={<Empty title="No pictures here">Upload one.</Empty>}>
        {(nodes) => (
          <ul className="tiles">
            {nodes.map(({ id, fileName, image }) => (
              <Tile
                key={id}
                fileName={fileName}
                onClick={() => image && onPick({ url: image.url, alt: image.alt })}
              >
                <Thumbnail url={image?.thumbnailUrl} />
              </Tile>
            ))}
          </ul>
        )}
      </List>
    </Dialog>
  );
}
