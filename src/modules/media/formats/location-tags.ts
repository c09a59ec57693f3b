// A converter such as FFmpeg copies a phone video's position into a tag of any format that it writes.
import type { TempFile } from '../../../platform/system/temp-file.ts';

/** A tag named "location", and then its value in the form of ISO 6709, such as +51.5007-000.1246/. */
const TAG = /(location[^]{1,40}?)([+-]\d{2}\.\d+[+-]\d{3}\.\d+(?:[+-][\d.]+)?\/?)/gi;

/** Overwrites such values with spaces. Tags are near the start of a WebM, Ogg, MP3 or FLAC file. */
export async function eraseLocationTags(file: TempFile, head: Buffer): Promise<void> {
  const text = head.toString('latin1');
  const erased = text.replace(
    TAG,
    (_tag, name: string, value: string) => name + ' '.repeat(value.length),
  );
  if (erased === text) return;
  await file.write(Buffer.from(erased, 'latin1'), 0);
  if (text.startsWith('OggS')) await updateOggChecksums(file, head.length);
}

/** The size of the page that `bytes` start with. Its header ends with the number and the sizes of its segments. */
export function sizeOfOggPage(bytes: Buffer): number {
  const content = 27 + (bytes[26] ?? 0);
  return bytes.subarray(27, content).reduce((sum, size) => sum + size, content);
}

/** A player skips a page whose checksum is wrong. */
async function updateOggChecksums(file: TempFile, upTo: number): Promise<void> {
  for (let start = 0; start < upTo;) {
    const page = await file.read(start, sizeOfOggPage(await file.read(start, 27 + 255)));
    if (page.length < 27) return;
    let checksum = 0;
    for (const byte of page.fill(0, 22, 26)) {
      checksum ^= byte << 24;
      for (let bit = 0; bit < 8; bit++)
        checksum = (checksum << 1) ^ (checksum < 0 ? 0x04c11db7 : 0);
    }
    page.writeInt32LE(checksum, 22);
    await file.write(page, start);
    start += page.length;
  }
}
