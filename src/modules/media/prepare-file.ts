import { LIMITS } from '../../domain/limits.ts';
import type { TempFile } from '../../platform/system/temp-file.ts';
import { findFileType, HEAD_BYTES } from './formats/file-types.ts';
import { IS_WHOLE } from './formats/is-whole.ts';
import { eraseLocationTags } from './formats/location-tags.ts';
import { erasePosition } from './formats/mp4.ts';
import { isAnimatedAvif, type PictureOptions, preparePicture } from './formats/picture.ts';
import { RefusedFile } from './formats/refused-file.ts';
import { sizeOfSvg } from './formats/svg.ts';
import type { FileFacts } from './media.ts';
import type { PictureQueue } from './picture-queue.ts';

const NO_PICTURE = { width: null, height: null, placeholder: null, isResizable: false };

/** Checks an uploaded file, and changes it into what is served. Throws `RefusedFile`. */
export async function prepareFile(
  file: TempFile,
  fileName: string,
  queue: PictureQueue,
  options?: PictureOptions,
): Promise<FileFacts> {
  const { size } = file;
  if (size === 0) throw new RefusedFile('damaged', 'The file is empty.');
  const head = await file.read(0, HEAD_BYTES);
  const { mediaType, format } = await findFileType(head, fileName);
  switch (format) {
    case 'jpeg':
    case 'png':
    case 'webp':
    case 'avif':
    case 'gif':
      if (size > LIMITS.pictureBytes) {
        throw RefusedFile.tooLarge(
          `the limit of ${LIMITS.pictureBytes / 2 ** 20} MB for a picture`,
        );
      }
      if (isAnimatedAvif(head)) await erasePosition(file);
      // A picture is read into memory only when its turn has come.
      return queue.run('upload', () =>
        file.withBytes(async (sent) => {
          const { bytes, ...picture } = await preparePicture(sent, format, options);
          await file.replace(bytes);
          return { ...picture, mediaType, size: file.size };
        }),
      );
    case 'mp4':
      await erasePosition(file);
      return { ...NO_PICTURE, mediaType, size };
    default: {
      const tail = await file.read(-HEAD_BYTES, HEAD_BYTES);
      if (!IS_WHOLE[format]({ head, tail, size })) throw RefusedFile.cutOff();
      if (/^(?:audio|video)\//.test(mediaType)) await eraseLocationTags(file);
      return { ...NO_PICTURE, ...(format === 'svg' && sizeOfSvg(head)), mediaType, size };
    }
  }
}
