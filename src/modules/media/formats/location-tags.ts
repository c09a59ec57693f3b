// A converter such as FFmpeg copies a phone video's position into a tag of any format that it writes.
import type { TempFile } from '../../../platform/system/temp-file.ts';

/** A tag named "location", and then its value in the form of ISO 6709, such as +51.5007-000.1246/. */
const TAG =
  /(location[^]{1,40}?)([+-]\d{1,2}\.\d{1,20}[+-]\d{1,3}\.\d{1,20}(?:[+-][\d.]{1,20})?\/?)/gi;

const WINDOW_BYTES = 64 * 1024;
/** Windows overlap by more than the longest match. */
const OVERLAP_BYTES = 256;

/** Overwrites such values with spaces, in a WebM, Ogg, MP3 or FLAC file. Cover art can push them far in. */
export async function eraseLocationTags(file: TempFile): Promise<void> {
  let erasedUpTo = 0;
  for (let start = 0; start < file.size; start += WINDOW_BYTES) {
    const text = (await file.read(start, WINDOW_BYTES + OVERLAP_BYTES)).toString('latin1');
    for (const { index, 1: name = '', 2: value = '' } of text.matchAll(TAG)) {
      if (index >= WINDOW_BYTES) break;
      await file.write(Buffer.alloc(value.length, ' '), start + index + name.length);
      erasedUpTo = start + index + name.length + value.length;
    }
  }
  if ((await file.read(0, 4)).toString() === 'OggS') await updateOggChecksums(file, erasedUpTo);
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
