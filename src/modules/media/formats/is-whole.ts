import { sizeOfOggPage } from './location-tags.ts';
import { isWholeSvg } from './svg.ts';

/** The start and the end of a file. They overlap in a small one. */
interface FileEnds {
  readonly head: Buffer;
  readonly tail: Buffer;
  readonly size: number;
}

/** For each format that says where it ends, whether the file gets that far. */
export const IS_WHOLE: Record<
  'svg' | 'pdf' | 'wav' | 'webm' | 'ogg' | 'frames',
  (file: FileEnds) => boolean
> = {
  svg: ({ head, tail }) => isWholeSvg(head, tail),
  pdf: ({ tail }) => tail.subarray(-2048).includes('%%EOF'),
  wav({ head, size }) {
    const stated = head.readUInt32LE(4);
    // A recorder that streams cannot know the size, and writes a huge one.
    return stated + 7 <= size || stated >= 0x7fff_0000;
  },
  webm: isWholeWebm,
  ogg: isWholeOgg,
  // MP3, AAC and FLAC are runs of frames, and may end after any of them.
  frames: () => true,
};

/** The file is a header and then a segment. Each has a four-byte id and a size of variable length. */
function isWholeWebm({ head, size }: FileEnds): boolean {
  let at = 0;
  for (let element = 0; element < 2; element++) {
    const length = Math.clz32(head[at + 4] ?? 0) - 23;
    if (length > 8 || at + 4 + length > head.length) return false;
    const mask = (1n << BigInt(7 * length)) - 1n;
    const stated = BigInt(`0x${head.toString('hex', at + 4, at + 4 + length)}`) & mask;
    // A browser's recording has an unknown size, in which every bit is set.
    if (stated === mask) return true;
    at += 4 + length + Number(stated);
  }
  return at <= size;
}

function isWholeOgg({ tail }: FileEnds): boolean {
  const lastPage = tail.lastIndexOf('OggS\0');
  return lastPage >= 0 && lastPage + sizeOfOggPage(tail.subarray(lastPage)) <= tail.length;
}
