import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ExplainedError } from '../../../src/domain/errors.ts';
import { peekText, readText } from '../../../src/import-export/source/text-file.ts';
import { scratchFile } from './scratch-file.ts';

const maxBytes = 1024 * 1024;
const read = async (content, options = {}) =>
  readText(await scratchFile(content), { maxBytes, ...options });
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;

describe('a file gives the same text', () => {
  // The length and the period of this text make chunks end inside a character and inside a CRLF.
  const text = 'é€😀 ab\n'.repeat(40_000);
  test.each([
    ['as plain UTF-8', Buffer.from(text)],
    ['with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['as UTF-16', utf16(`\uFEFF${text}`)],
    ['as big-endian UTF-16', utf16(`\uFEFF${text}`).swap16()],
    ['with CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['with CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['gzipped', gzipSync(utf16(`\uFEFF${text}`))],
  ])('%s', async (_name, bytes) => {
    expect((await read(bytes)) === text).toBe(true);
  });
});

test('a CRLF that is split between two chunks is one line end', async () => {
  const line = 'x'.repeat(64 * 1024 - 1);
  expect(await read(`${line}\r\nnext`)).toBe(`${line}\nnext`);
});

test.each([
  ['windows-1252', (head) => latin1(`${head}\x93caf\xe9\x94`), '“café”'],
  ['Shift_JIS', (head) => latin1(`${head}\x93\xfa\x96\x7b`), '日本'],
  ['ISO-8859-1', (head) => Buffer.from(`${head}café`), 'café'],
  ['UTF-16', (head) => Buffer.from(`${head}café`), 'café'],
  ['UTF-8', (head) => utf16(`${head}café`), 'café'],
  ['UTF-8', (head) => utf16(`${head}café`).swap16(), 'café'],
])(
  'a declaration of %s is used unless the bytes prove it wrong',
  async (name, encode, expected) => {
    const head = `\n\n${declaring(name)}`;
    expect(await read(encode(head))).toBe(head + expected);
  },
);

test('an undeclared legacy encoding is refused with its line', async () => {
  await expect(read(latin1('\n\none\r\ncaf\xe9'))).rejects.toThrow(
    /^Line 4 of .* is not valid UTF-8: .* save it as UTF-8\.$/,
  );
});

test('a stray invalid byte is accepted if the caller gives a callback, but a wrong encoding is not', async () => {
  const lines: number[] = [];
  const options = { onBrokenBytes: (line) => lines.push(line) };
  const cut = Buffer.concat([Buffer.from('né\nit'), latin1('\xe2\x80'), Buffer.from('...')]);
  expect(await read(cut, options)).toBe('né\nit\uFFFD...');
  expect(lines).toEqual([2]);
  await expect(read(latin1('d\xe9j\xe0 \xe9t\xe9'), options)).rejects.toThrow('Line 1 of');
});

test.each([
  ['is empty', ''],
  ['is empty', '\uFEFF \r\n'],
  ['is a zip archive', 'PK\x03\x04rest'],
  ['is cut short', gzipSync('words '.repeat(1000)).subarray(0, 30)],
  ['holds more than 1 MB', gzipSync('x'.repeat(maxBytes + 1))],
  ['the encoding KLINGON', declaring('klingon')],
  ['the encoding A B, which', declaring('a\nb')],
  [`the encoding ${'A'.repeat(39)}…, which`, declaring('a'.repeat(5_000))],
  ['the encoding UTF-32LE', latin1('\xff\xfe\0\0a\0\0\0')],
])('the error says that the file %s', async (message, content) => {
  const error = await read(content).catch((reason) => reason);
  expect(error).toBeInstanceOf(ExplainedError);
  expect(error.message).toContain(message);
});

test('the error says when the path is missing or is a folder', async () => {
  const path = await scratchFile('');
  await expect(peekText(`${path}.xml`)).rejects.toThrow('does not exist');
  await expect(peekText(dirname(path))).rejects.toThrow('is a folder');
});

test('peekText returns the start of a large file, without leading white space', async () => {
  const head = await peekText(await scratchFile(gzipSync(`\n\n{${'x'.repeat(maxBytes)}`)));
  expect(head.slice(0, 2)).toBe('{x');
  expect(head.length).toBeLessThan(maxBytes / 4);
});
