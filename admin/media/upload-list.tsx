import { RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '../api/store.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { dismissUpload, retryUpload, uploads } from './upload-queue.ts';

/** The files that are on their way, each with its progress or the reason why it failed. */
export function UploadList(): ReactNode {
  const queued = useStore(uploads);
  if (queued.length === 0) return null;
  return (
    <ul className="media-uploads" aria-label="Uploads">
      {queued.map(({ id, file, state, progress, problem }) => (
        <li key={id}>
          <div className="row-main">
            <bdi>{file.name}</bdi>
            {state === 'failed' ? (
              <p className="problem" role="alert">
                {problem}
              </p>
            ) : (
              // Once all is sent, the server works on the file for a time that is not known.
              <progress aria-label={file.name} value={progress < 1 ? progress : undefined} />
            )}
          </div>
          {state === 'failed' && (
            <IconButton
              icon={RotateCw}
              label={`Try ${file.name} again`}
              onClick={() => retryUpload(id)}
            />
          )}
          {state !== 'sending' && (
            <IconButton icon={X} label={`Dismiss ${file.name}`} onClick={() => dismissUpload(id)} />
          )}
        </li>
      ))}
    </ul>
  );
}
