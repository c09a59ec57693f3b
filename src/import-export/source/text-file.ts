import { isAscii } from 'node:buffer';
import { oneLine } from '../../content/one-line.ts';
import { shorten } from '../../content/shorten.ts';
import { ExplainedError } from '../../domain/errors.ts';
import {
  createDecoder,
  declaredLegacyEncoding,
  evidentEncoding,
  type Decoded,
} from './encoding.ts';
import { fileBytes, type ByteOptions } from './file-bytes.ts';

export interface TextOptions extends ByteOptions {
  /**
   * Lets a few broken bytes in a UTF-8 file through as U+FFFD, and hears of each line that has some.
   * A file that is plainly in another encoding is still refused.
   */
  readonly onBrokenBytes?: (line: number) => void;
}

/** The file has nothing but white space in it. */
export class EmptyFileError extends ExplainedError {}

const PEEK_LENGTH = 64 * 1024;
const MAX_SHOWN_ENCODING_LENGTH = 40;
const REPLACEMENT = '\uFFFD';
const STRAY_BYTES_ALWAYS_ALLOWED = 2;

/**
 * A file's text, in pieces: inflated, decoded, without a byte-order mark, and with LF for every line
 * end. Leading blank lines stay, so that a line counted in the text is that line of the file.
 * Throws an `ExplainedError` for a file that cannot be read, is too large, is empty or is not text.
 */
export async function* streamText(path: string, options: TextOptions): AsyncIterable<string> {
  const encoding = await findEncoding(path, options);
  const onBrokenBytes = encoding === 'utf-8' ? options.onBrokenBytes : undefined;
  const broken = { count: 0, firstLine: 0 };
  let soundNonAscii = 0;
  let line = 1;
  let isBlank = true;

  for await (const { text, isValid } of decodeFile(path, encoding, options)) {
    if (!isValid) {
      for (const [offset, content] of text.split('\n').entries()) {
        if (!content.includes(REPLACEMENT)) continue;
        if (!onBrokenBytes) throw wrongEncoding(path, encoding, line + offset);
        onBrokenBytes(line + offset);
        broken.firstLine ||= line + offset;
        broken.count += count(content, REPLACEMENT);
      }
    }
    if (onBrokenBytes && Buffer.byteLength(text) > text.length) {
      soundNonAscii += text.replace(/[^\u0080-\uFFFC]+/g, '').length;
    }
    line += count(text, '\n');
    isBlank &&= text.trim() === '';
    yield text;
  }

  if (isBlank) throw new EmptyFileError(`${path} is empty: export it again.`);
  if (broken.count > Math.max(STRAY_BYTES_ALWAYS_ALLOWED, soundNonAscii)) {
    throw wrongEncoding(path, encoding, broken.firstLine);
  }
}

/** The whole of what `streamText` gives. */
export async function readText(path: string, options: TextOptions): Promise<string> {
  const pieces: string[] = [];
  for await (const piece of streamText(path, options)) pieces.push(piece);
  return pieces.join('');
}

/** The first 64 KB or so after any leading white space, for telling a file's format. */
export async function peekText(path: string): Promise<string> {
  const encoding = evidentEncoding(await firstBytes(path)) ?? 'utf-8';
  let head = '';
  for await (const { text } of decodeFile(path, encoding, { maxBytes: Infinity })) {
    head = (head + text).trimStart();
    if (head.length >= PEEK_LENGTH) break;
  }
  if (head === '') throw new EmptyFileError(`${path} is empty: export it again.`);
  return head;
}

async function firstBytes(path: string): Promise<Buffer> {
  for await (const bytes of fileBytes(path, { maxBytes: Infinity })) return bytes;
  return Buffer.alloc(0);
}

async function findEncoding(path: string, { maxBytes }: ByteOptions): Promise<string> {
  const head = await firstBytes(path);
  const evident = evidentEncoding(head);
  if (evident) return evident;
  const declared = declaredLegacyEncoding(head);
  return declared === undefined || (await isReallyUtf8(path, maxBytes)) ? 'utf-8' : declared;
}

// WordPress declares the blog's old character set and then writes UTF-8. Text in a legacy encoding
// is as good as never valid UTF-8 by chance.
async function isReallyUtf8(path: string, maxBytes: number): Promise<boolean> {
  let hasNonAscii = false;
  for await (const { text, isValid } of decodeFile(path, 'utf-8', { maxBytes })) {
    if (!isValid) return false;
    hasNonAscii ||= !isAscii(Buffer.from(text));
  }
  return hasNonAscii;
}

async function* decodeFile(
  path: string,
  encoding: string,
  options: ByteOptions,
): AsyncGenerator<Decoded> {
  const decode = createDecoder(encoding);
  if (!decode) {
    const name = shorten(oneLine(encoding), MAX_SHOWN_ENCODING_LENGTH).toUpperCase();
    throw new ExplainedError(
      `${path} is in the encoding ${name}, which cannot be read: save it as UTF-8.`,
    );
  }
  let previous = '';
  const tidy = ({ text, isValid }: Decoded): Decoded => {
    let rest = previous === '' ? text.replace(/^\uFEFF+/, '') : text;
    if (previous.endsWith('\r') && rest.startsWith('\n')) rest = rest.slice(1);
    previous = text || previous;
    return { text: rest.replace(/\r\n?/g, '\n'), isValid };
  };
  for await (const bytes of fileBytes(path, options)) yield tidy(decode(bytes));
  yield tidy(decode());
}

function wrongEncoding(path: string, encoding: string, line: number): ExplainedError {
  return new ExplainedError(
    `Line ${line} of ${path} is not valid ${encoding.toUpperCase()}: ` +
      'open the file in the encoding that it was written in, and save it as UTF-8.',
  );
}

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}
