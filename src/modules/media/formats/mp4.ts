// MP4, M4A and QuickTime files are trees of boxes, each of which starts with its size and its name.
import type { TempFile } from '../../../platform/system/temp-file.ts';
import { RefusedFile } from './refused-file.ts';

interface Box {
  readonly name: string;
  readonly start: number;
  /** Where its content starts. */
  readonly content: number;
  readonly end: number;
}

/** The boxes in which a position can be. */
const CONTAINERS = ['moov', 'trak', 'udta', 'meta', 'ilst'];
/** Android's, Apple's and 3GPP's position, and XMP. */
const POSITIONS = ['©xyz', 'loci', 'XMP_'];
const XMP_UUID = 'be7acfcb97a942e89c71999491e3afac';
const MAX_BOXES = 20_000;
const MAX_DEPTH = 8;
const ZEROS = Buffer.alloc(4096);

/**
 * Overwrites the place at which a phone recorded a video. No box changes its size, so the file's
 * offsets stay right. Throws if the file is cut off.
 */
export async function erasePosition(file: TempFile): Promise<void> {
  let count = 0;

  async function boxesIn(start: number, end: number): Promise<Box[]> {
    const boxes: Box[] = [];
    while (start + 8 <= end) {
      const header = Buffer.concat([await file.read(start, 16)], 16);
      const short = header.readUInt32BE(0);
      const size = short === 1 ? Number(header.readBigUInt64BE(8)) : short || end - start;
      const content = start + (short === 1 ? 16 : 8);
      if (++count > MAX_BOXES) throw RefusedFile.cutOff();
      boxes.push({ name: header.toString('latin1', 4, 8), start, content, end: start + size });
      if (start + size < content) break;
      start += size;
    }
    return boxes;
  }

  /** An iPhone lists the names of its values in `keys`, and names each value's box by its number. */
  async function positionKeysOf(keys: Box): Promise<string[]> {
    const names = [];
    for (const [index, key] of (await boxesIn(keys.content + 8, keys.end)).entries()) {
      const text = await file.read(key.content, Math.min(key.end - key.content, 200));
      const number = Buffer.alloc(4);
      number.writeUInt32BE(index + 1);
      if (/location|gps/i.test(text.toString())) names.push(number.toString('latin1'));
    }
    return names;
  }

  async function erase({ start, content, end }: Box): Promise<void> {
    await file.write(Buffer.from('free'), start + 4);
    for (let at = content; at < end; at += ZEROS.length)
      await file.write(ZEROS.subarray(0, end - at), at);
  }

  async function visit(
    boxes: readonly Box[],
    limit: number,
    unwanted: readonly string[],
    depth: number,
  ): Promise<void> {
    const whole = boxes.filter(({ end }) => end <= limit);
    const keys = whole.find(({ name }) => name === 'keys');
    const names = keys ? [...unwanted, ...(await positionKeysOf(keys))] : unwanted;
    for (const box of whole) {
      const first = await file.read(box.content, 16);
      if (names.includes(box.name) || (box.name === 'uuid' && first.toString('hex') === XMP_UUID)) {
        await erase(box);
      } else if (CONTAINERS.includes(box.name) && depth < MAX_DEPTH) {
        // In MP4, but not in QuickTime, `meta` starts with a version of zero.
        const start =
          box.content + (box.name === 'meta' && first.toString('hex', 0, 4) === '00000000' ? 4 : 0);
        await visit(await boxesIn(start, box.end), box.end, names, depth + 1);
      }
    }
  }

  const top = await boxesIn(0, file.size);
  // Some cameras append data of their own, which only looks like a box that is too long.
  const isCutOff = top.some(
    ({ name, end }) => end > file.size && ['moov', 'moof', 'mdat'].includes(name),
  );
  if (isCutOff || !['moov', 'mdat'].every((wanted) => top.some(({ name }) => name === wanted)))
    throw RefusedFile.cutOff();
  await visit(top, file.size, POSITIONS, 0);
}
