// Makes the files that media.mjs uploads. No two have the same bytes, so none is taken for a repeat.
import { randomBytes } from 'node:crypto';
import sharp from 'sharp';

const noise = (width, height) =>
  sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } });

/** A JPEG of about 4 MB with soft shapes and grain, taken sideways and with a position, as by a phone. */
export async function makePhoto() {
  const [width, height] = [4032, 3024];
  const pixels = await noise(100, 75).resize(width, height).raw().toBuffer();
  for (const [at, grain] of randomBytes(pixels.length).entries())
    pixels[at] = Math.min(Math.max(pixels[at] + (grain % 24) - 12, 0), 255);
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' } })
    .jpeg({ quality: 92 })
    .toBuffer();
}

const LARGE = 50 * 2 ** 20;

/** Makers of files of just under 50 MB, by name. */
export const LARGE_FILES = {
  'a.pdf': () =>
    Buffer.concat([Buffer.from('%PDF-1.4\n'), randomBytes(LARGE - 15), Buffer.from('%%EOF\n')]),
  '17-megapixels.png': () => noise(4800, 3600).png({ compressionLevel: 0 }).toBuffer(),
  'upright.jpg': () => noise(8160, 6120).jpeg({ quality: 93 }).toBuffer(),
  // The hardest case: nearly as many pixels as are allowed, which must all be turned.
  'sideways.jpg': () =>
    noise(8160, 6120).withMetadata({ orientation: 6 }).jpeg({ quality: 93 }).toBuffer(),
};
