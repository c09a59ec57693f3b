import { useCallback, useState } from 'react';
import { messageOf } from '../api/errors.ts';
import { uploadFile } from '../api/upload.ts';
import { toast } from '../ui/toasts.tsx';
import { useFileDrag } from '../ui/use-file-drag.ts';
import { useLeaveWarning } from '../ui/use-leave-warning.ts';
import type { BodyProps } from './body.ts';

/** Uploads the files that land in the body. `progress` is 0 to 1, or null if none is on its way. */
export function useUploads(): { upload: BodyProps['upload']; progress: number | null } {
  const [running, setRunning] = useState<readonly { file: File; fraction: number }[]>([]);
  const upload: BodyProps['upload'] = useCallback((file, place) => {
    const others = (all: typeof running) => all.filter((it) => it.file !== file);
    const report = (fraction: number) => setRunning((all) => [...others(all), { file, fraction }]);
    report(0);
    void uploadFile(file, report)
      .then(place, (error: unknown) => {
        place(null);
        toast(`${file.name} was not uploaded. ${messageOf(error)}`, { isError: true });
      })
      .finally(() => setRunning(others));
  }, []);

  // A file that is dropped beside the body would make the browser leave the editor for it.
  useFileDrag('dragover');
  useFileDrag('drop');

  const isUploading = running.length > 0;
  useLeaveWarning(() => isUploading);

  const total = running.reduce((sum, { fraction }) => sum + fraction, 0);
  return { upload, progress: isUploading ? total / running.length : null };
}
