// Removes the metadata of a picture without compressing it again. Only the parts that are needed to
// show it are kept, since a position can be in EXIF, XMP, IPTC, a comment or an appended video.
import type { PictureFormat } from './file-types.ts';
import { RefusedFile } from './refused-file.ts';

type Part = readonly [start: number, end: number];

/** No real picture has so many, and walking them would block the server. */
const MAX_PARTS = 500_000;

/** Changes `bytes`, and returns the start of it. Throws if the picture is cut off. */
export function stripMetadata(bytes: Buffer, format: Exclude<PictureFormat, 'avif'>): Buffer {
  const partsToKeep = { jpeg: jpegParts, png: pngParts, webp: webpParts, gif: gifParts }[format];
  let size = 0;
  let count = 0;
  for (const [start, end] of partsToKeep(bytes)) {
    if (end > bytes.length || ++count > MAX_PARTS) throw RefusedFile.cutOff();
    size += bytes.copy(bytes, size, start, end);
  }
  if (format === 'webp') fixWebpHeader(bytes, size);
  return bytes.subarray(0, size);
}

export function isAnimatedPng(bytes: Buffer): boolean {
  for (const { name } of pngChunks(bytes)) {
    if (name === 'acTL' || name === 'IDAT') return name === 'acTL';
  }
  return false;
}

/** A part that is dropped is given as an empty one, so that it counts towards `MAX_PARTS`. */
const keptIf = (isKept: boolean, start: number, end: number): Part => [isKept ? start : end, end];

const textAt = (bytes: Buffer, start: number, length: number) =>
  bytes.toString('latin1', start, start + length);

/** The marker and the first letters of JFIF's header, the colour profile and Adobe's colour flags. */
const JPEG_SEGMENTS = ['\xe0JFIF', '\xe2ICC_', '\xeeAdob'];

function* jpegParts(bytes: Buffer): Generator<Part> {
  let start = 0;
  for (let at = 2; at + 1 < bytes.length; at++) {
    if (bytes[at] !== 0xff) continue;
    const marker = bytes[at + 1] ?? 0;
    if (marker === 0xd9) {
      yield [start, at + 2];
      return;
    }
    // Escaped bytes, padding and restart markers are part of the picture's data, and have no length.
    if (marker <= 0x01 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (at + 4 > bytes.length) break;
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    const isKept =
      marker < 0xe0 ||
      JPEG_SEGMENTS.includes(String.fromCharCode(marker) + textAt(bytes, at + 4, 4));
    yield [start, isKept ? end : at];
    start = end;
    at = end - 1;
  }
  throw RefusedFile.cutOff();
}

const PNG_CHUNKS = new Set(
  'IHDR PLTE IDAT IEND tRNS gAMA cHRM sRGB iCCP cICP mDCV cLLI sBIT bKGD pHYs acTL fcTL fdAT'.split(
    ' ',
  ),
);

function* pngChunks(bytes: Buffer): Generator<{ name: string; start: number; end: number }> {
  for (let start = 8; start + 12 <= bytes.length;) {
    const [name, end] = [textAt(bytes, start + 4, 4), start + 12 + bytes.readUInt32BE(start)];
    yield { name, start, end };
    if (name === 'IEND') return;
    start = end;
  }
  throw RefusedFile.cutOff();
}

function* pngParts(bytes: Buffer): Generator<Part> {
  yield [0, 8];
  for (const { name, start, end } of pngChunks(bytes))
    yield keptIf(PNG_CHUNKS.has(name), start, end);
}

const WEBP_CHUNKS = new Set(['VP8 ', 'VP8L', 'VP8X', 'ALPH', 'ANIM', 'ANMF', 'ICCP']);

function* webpParts(bytes: Buffer): Generator<Part> {
  const size = 8 + bytes.readUInt32LE(4);
  if (size > bytes.length) throw RefusedFile.cutOff();
  yield [0, 12];
  for (let start = 12; start + 8 <= size;) {
    const length = bytes.readUInt32LE(start + 4);
    const end = start + 8 + length + (length % 2);
    yield keptIf(WEBP_CHUNKS.has(textAt(bytes, start, 4)), start, end);
    start = end;
  }
}

/** Sets the file's size, and clears the flags that announce EXIF and XMP. */
function fixWebpHeader(bytes: Buffer, size: number): void {
  bytes.writeUInt32LE(size - 8, 4);
  if (textAt(bytes, 12, 4) === 'VP8X') bytes.writeUInt8(bytes.readUInt8(20) & ~0b1100, 20);
}

/** The extensions that make a GIF loop, and the one with its colour profile. */
const GIF_APPLICATIONS = ['NETSCAPE', 'ANIMEXTS', 'ICCRGBG1'];

function* gifParts(bytes: Buffer): Generator<Part> {
  const paletteSize = (flags = 0) => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const afterSubBlocks = (at: number) => {
    while (bytes[at]) at += 1 + (bytes[at] ?? 0);
    return at + 1;
  };
  let start = 13 + paletteSize(bytes[10]);
  yield [0, start];
  while (bytes[start] !== 0x3b) {
    const [kind, label] = [bytes[start], bytes[start + 1]];
    const isFrame = kind === 0x2c;
    if (!isFrame && kind !== 0x21) throw RefusedFile.cutOff();
    const end = afterSubBlocks(start + (isFrame ? 11 + paletteSize(bytes[start + 9]) : 2));
    const isTiming = label === 0xf9;
    const isKnown = label === 0xff && GIF_APPLICATIONS.includes(textAt(bytes, start + 3, 8));
    yield keptIf(isFrame || isTiming || isKnown, start, end);
    start = end;
  }
  yield [start, start + 1];
}
