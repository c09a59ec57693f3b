// The only file that uses sharp, which is loaded when the first picture arrives.
import type { Metadata, Sharp, SharpOptions } from 'sharp';
import { LIMITS } from '../../../domain/limits.ts';
import type { PictureFormat } from './file-types.ts';
import { RefusedFile } from './refused-file.ts';
import { isAnimatedPng, stripMetadata } from './strip-metadata.ts';

interface Picture {
  /** Upright, and without metadata. */
  readonly bytes: Buffer;
  readonly width: number;
  readonly height: number;
  readonly placeholder: string;
  /** False for a long animation, and for an animated PNG or AVIF, of which sharp would keep only the first frame. */
  readonly isResizable: boolean;
}

export interface PictureOptions {
  /** Takes an animation with too many pixels to resize, which is then served only as it is. */
  readonly keepsLongAnimation?: boolean;
}

type Open = (bytes: Buffer, options?: SharpOptions) => Sharp;

const PLACEHOLDER_PIXELS = 16;
/** Some phones write JPEGs that make the decoder warn like this, though nothing is missing. */
const HARMLESS_WARNING = /Invalid SOS parameters|extraneous bytes before marker/;

async function loadSharp(): Promise<Open> {
  const { default: sharp } = await import('sharp');
  // One thread leaves the others to requests. No picture is worked on twice, so a cache cannot help.
  sharp.concurrency(1);
  sharp.cache(false);
  return (bytes, options) =>
    sharp(bytes, { limitInputPixels: LIMITS.picturePixels, failOn: 'error', ...options });
}

/** Checks a picture by decoding all of it, and prepares it to be served. It may change `bytes`. */
export async function preparePicture(
  bytes: Buffer,
  format: PictureFormat,
  options: PictureOptions = {},
): Promise<Picture> {
  // A library that cannot be loaded is the server's fault, and must not be blamed on the file.
  const open = await loadSharp();
  try {
    return await prepare(open, bytes, format, { ...options, failOn: 'warning' }).catch(
      (error: unknown) => {
        if (error instanceof Error && HARMLESS_WARNING.test(error.message))
          return prepare(open, bytes, format, { ...options, failOn: 'error' });
        throw error;
      },
    );
  } catch (error) {
    throw error instanceof RefusedFile ? error : RefusedFile.cutOff();
  }
}

/** Makes a WebP copy of a prepared picture. An animation keeps its frames. */
export async function resizePicture(
  bytes: Buffer,
  mediaType: string,
  width: number,
): Promise<Buffer> {
  const open = await loadSharp();
  const animated = mediaType === 'image/gif' || mediaType === 'image/webp';
  // More effort takes twice as long, while a reader waits, for a file that is about 5% smaller.
  return open(bytes, { animated }).resize({ width }).webp({ quality: 80, effort: 2 }).toBuffer();
}

export function isAnimatedAvif(head: Buffer): boolean {
  return head.toString('latin1', 4, 12) === 'ftypavis';
}

async function prepare(
  open: Open,
  bytes: Buffer,
  format: PictureFormat,
  { failOn, keepsLongAnimation }: PictureOptions & Pick<SharpOptions, 'failOn'>,
): Promise<Picture> {
  // sharp reads the first frame of an animated AVIF only if the file claims to be a still one.
  const input = isAnimatedAvif(bytes) ? Buffer.from(bytes).fill('avif', 8, 12) : bytes;
  const metadata = await open(input, { limitInputPixels: false, failOn }).metadata();
  const frames = format === 'gif' || format === 'webp' ? (metadata.pages ?? 1) : 1;
  checkPixels(metadata, keepsLongAnimation ? 1 : frames);
  const isTooLong = metadata.width * metadata.height * frames > LIMITS.picturePixels;
  const isResizable =
    !isTooLong && (format === 'png' ? !isAnimatedPng(bytes) : !isAnimatedAvif(bytes));
  // Turning an animation would lose its frames.
  const autoOrient = isResizable && frames === 1;
  const firstFrame = () => open(input, { autoOrient, failOn });
  if (frames > 1 && !isTooLong)
    await tiny(open(input, { animated: true, failOn }))
      .raw()
      .toBuffer();
  const placeholder = await tiny(firstFrame())
    .blur(1)
    .webp({ quality: 60, alphaQuality: 50 })
    .toBuffer();
  const { width, height } = autoOrient ? metadata.autoOrient : metadata;
  return {
    width,
    height,
    isResizable,
    placeholder: `data:image/webp;base64,${placeholder.toString('base64')}`,
    bytes: await withoutMetadata(bytes, format, metadata, autoOrient ? firstFrame() : null),
  };
}

function checkPixels({ width, height }: Metadata, frames: number): void {
  if (width * height * frames <= LIMITS.picturePixels) return;
  const size = `${width} × ${height}${frames > 1 ? ` in ${frames} frames` : ''}`;
  throw new RefusedFile(
    'too large',
    `The picture has too many pixels: ${size} is over the limit of ${LIMITS.picturePixels / 1e6} million. Scale it down${frames > 1 ? ', or upload it as an MP4 or WebM video' : ''}.`,
  );
}

function tiny(picture: Sharp): Sharp {
  return picture.resize(PLACEHOLDER_PIXELS, PLACEHOLDER_PIXELS, { fit: 'inside' });
}

/** Compresses a picture again only if it must, since that loses detail. `upright` is null for an animation. */
async function withoutMetadata(
  bytes: Buffer,
  format: PictureFormat,
  metadata: Metadata,
  upright: Sharp | null,
): Promise<Buffer> {
  if (format === 'avif') {
    if (!metadata.exif && !metadata.xmp) return bytes;
    if (upright) return upright.keepIccProfile().avif({ quality: 80, effort: 0 }).toBuffer();
    throw new RefusedFile(
      'unsupported',
      'The metadata of an animated AVIF cannot be removed. Export it without any.',
    );
  }
  if (!upright || (metadata.orientation ?? 1) === 1) return stripMetadata(bytes, format);
  // Optimal coding would hold a second copy of all the pixels.
  const options = {
    jpeg: { quality: 92, optimiseCoding: false },
    webp: { quality: 92, effort: 2 },
    png: {},
    gif: {},
  };
  return stripMetadata(
    await upright.keepIccProfile().toFormat(format, options[format]).toBuffer(),
    format,
  );
}
