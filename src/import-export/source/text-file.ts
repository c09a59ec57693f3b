import { isAscii } from 'node:buffer';
import { oneLine } from '../../content/one-line.ts';
import { shorten } from '../../content/shorten.ts';
import { ExplainedError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { createDecoder, declaredLegacyEncoding, sniffEncoding, type Decoded } from './encoding.ts';
import { fileBytes, type ByteOptions } from './file-bytes.ts';

interface TextOptions extends ByteOptions {
  /**
   * If set, a few invalid bytes in a UTF-8 file become U+FFFD, and this is called for each line
   * that has any. A file that is clearly in another encoding is still rejected.
   */
  readonly onBrokenBytes?: (line: number) => void;
  /** Whether a file with only white space is accepted. */
  readonly mayBeEmpty?: boolean;
}

const PEEK_LENGTH = 64 * 1024;
const MAX_SHOWN_ENCODING_LENGTH = 40;
const REPLACEMENT = '\uFFFD';
const ALWAYS_ALLOWED_BROKEN_BYTES = 2;

/**
 * Streams a file's text: decompressed, decoded, without a byte-order mark, and with LF line ends.
 * Leading blank lines are kept, so that line numbers in the text match those in the file. Throws an
 * `ExplainedError` for a file that cannot be read, is too large, is empty or is not text.
 */
export async function* streamText(path: string, options: TextOptions): AsyncIterable<string> {
  const encoding = await findEncoding(path, options);
  const onBrokenBytes = encoding === 'utf-8' ? options.onBrokenBytes : undefined;
  const broken = { count: 0, firstLine: 0 };
  let validNonAscii = 0;
  let line = 1;
  let isBlank = true;

  for await (const { text, isValid } of decodeFile(path, encoding, options)) {
    if (!isValid) {
      for (const [offset, content] of text.split('\n').entries()) {
        if (!content.includes(REPLACEMENT)) continue;
        if (!onBrokenBytes) throw wrongEncoding(path, encoding, line + offset);
        onBrokenBytes(line + offset);
        broken.firstLine ||= line + offset;
        broken.count += countChar(content, REPLACEMENT);
      }
    }
    if (onBrokenBytes && Buffer.byteLength(text) > text.length) {
      validNonAscii += text.replace(/[^\u0080-\uFFFC]+/g, '').length;
    }
    line += countChar(text, '\n');
    isBlank &&= text.trim() === '';
    yield text;
  }

  if (isBlank && !options.mayBeEmpty)
    throw new ExplainedError(`${path} is empty: export it again.`);
  if (broken.count > Math.max(ALWAYS_ALLOWED_BROKEN_BYTES, validNonAscii)) {
    throw wrongEncoding(path, encoding, broken.firstLine);
  }
}

/** Reads all of `streamText` into one string. The default limit is that for a file held in memory. */
export async function readText(
  path: string,
  { maxBytes = LIMITS.importJsonBytes, ...options }: Partial<TextOptions> = {},
): Promise<string> {
  const chunks: string[] = [];
  for await (const chunk of streamText(path, { ...options, maxBytes })) chunks.push(chunk);
  return chunks.join('');
}

/** Reads about 64 KB after any leading white space, which is enough to detect the format. */
export async function peekText(path: string): Promise<string> {
  const encoding = sniffEncoding(await firstBytes(path)) ?? 'utf-8';
  let head = '';
  for await (const { text } of decodeFile(path, encoding, { maxBytes: Infinity })) {
    head = (head + text).trimStart();
    if (head.length >= PEEK_LENGTH) break;
  }
  if (head === '') throw new ExplainedError(`${path} is empty: export it again.`);
  return head;
}

async function firstBytes(path: string): Promise<Buffer> {
  for await (const bytes of fileBytes(path, { maxBytes: Infinity })) return bytes;
  return Buffer.alloc(0);
}

async function findEncoding(path: string, { maxBytes }: ByteOptions): Promise<string> {
  const head = await firstBytes(path);
  const sniffed = sniffEncoding(head);
  if (sniffed) return sniffed;
  const declared = declaredLegacyEncoding(head);
  return declared === undefined || (await isReallyUtf8(path, maxBytes)) ? 'utf-8' : declared;
}

// WordPress declares the blog's old character set and then writes UTF-8. Text in a legacy encoding
// is almost never valid UTF-8 by chance.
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
  const normalize = ({ text, isValid }: Decoded): Decoded => {
    let rest = previous === '' ? text.replace(/^\uFEFF+/, '') : text;
    if (previous.endsWith('\r') && rest.startsWith('\n')) rest = rest.slice(1);
    previous = text || previous;
    return { text: rest.replace(/\r\n?/g, '\n'), isValid };
  };
  for await (const bytes of fileBytes(path, options)) yield normalize(decode(bytes));
  yield normalize(decode());
}

function wrongEncoding(path: string, encoding: string, line: number): ExplainedError {
  return new ExplainedError(
    `Line ${line} of ${path} is not valid ${encoding.toUpperCase()}: ` +
      'open the file in the encoding that it was written in, and save it as UTF-8.',
  );
}

export function countChar(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}
