import { hash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { CHECKSUM_LINE_BYTES, FIRST_LINE } from '../../src/platform/db/backup/backup-format.ts';

/** A backup's manifest, in which each table also has its rows as `text`. */
export function unpack(bytes) {
  const manifest = JSON.parse(bytes.toString('latin1').split('\n').at(-3));
  let end = FIRST_LINE.length;
  const tables = manifest.tables.map((table) => {
    const text = gunzipSync(bytes.subarray(end, (end += table.bytes))).toString();
    return { ...table, text };
  });
  return { ...manifest, tables };
}

/** The reverse of `unpack`, with the right sizes and checksum for whatever was changed. */
export function pack(parts) {
  const members = parts.tables.map(({ text }) => gzipSync(text));
  const tables = parts.tables.map((table, index) => {
    return { ...table, text: undefined, bytes: members[index].length };
  });
  const manifest = JSON.stringify({ ...parts, tables });
  const body = [FIRST_LINE, ...members, `\n${manifest}\n`].map((part) => Buffer.from(part));
  return withChecksum(Buffer.concat(body));
}

/** Copies the parts, and merges the result of `change(table)` into the named table. */
export function changeTable(parts, name, change) {
  const tables = parts.tables.map((it) => (it.name === name ? { ...it, ...change(it) } : it));
  return { ...parts, tables };
}

export const withoutChecksum = (bytes) => bytes.subarray(0, -CHECKSUM_LINE_BYTES);

export const withChecksum = (body) =>
  Buffer.concat([body, Buffer.from(`${hash('sha256', body)}\n`)]);
