import { ok } from 'node:assert';
import { PictureQueue } from '../../../dist/modules/media/picture-queue.js';
import { prepareFile } from '../../../dist/modules/media/prepare-file.js';
import { TempFile } from '../../../dist/platform/system/temp-file.js';

export function open() {
  const queue = new PictureQueue();
  return (bytes) =>
    TempFile.use(async (file) => {
      await file.write(bytes);
      await prepareFile(file, 'upload', queue);
      // An export is imported through the same checks, and its addresses must give the same bytes.
      const served = await file.digest();
      await prepareFile(file, 'upload', queue);
      ok(served === (await file.digest()), 'Preparing the file again changed it.');
      return { outcome: 'accepted' };
    });
}
