import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';

let pictures = 0;

/** A picture whose left half is red and whose right half is blue. No two have the same bytes. */
export function drawPicture(width = 800, height = 600) {
  const create = (background, part) => ({
    create: { width: part, height, channels: 3, background },
  });
  const red = { r: 255, g: ++pictures % 64, b: Math.floor(pictures / 64) % 64 };
  return sharp(create('blue', width)).composite([
    { input: create(red, Math.ceil(width / 2)), left: 0, top: 0 },
  ]);
}

/** A PNG, which keeps every difference between two pictures. */
export const somePng = (width = 800, height = 600) => drawPicture(width, height).png().toBuffer();

export const SECRET_PLACE = 'Secret Cove';

/** Gives a picture a position in EXIF and in XMP, as a phone does. */
export function withPosition(picture, orientation = 1) {
  return picture
    .withMetadata({ orientation })
    .withExifMerge({
      IFD0: { ImageDescription: SECRET_PLACE },
      IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' },
    })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/"><place>${SECRET_PLACE}</place></x:xmpmeta>`);
}

/** A PDF of any size, in which no run of bytes repeats. */
export function somePdf(size = 1000) {
  const bytes = Buffer.alloc(size);
  for (let at = 0, seed = ++pictures; at + 4 <= size; at += 4)
    bytes.writeInt32LE((seed = (Math.imul(seed, 1664525) + 1013904223) | 0), at);
  bytes.write('%PDF-1.4\n');
  bytes.write('%%EOF\n', size - 6);
  return bytes;
}

/** These files were made with FFmpeg and avifenc, from test patterns. Each clip has a position. */
export const fixture = (name) =>
  readFileSync(join(import.meta.dirname, '../modules/media/fixtures', name));

/** Posts a form to `/media`, and returns the status and the answer. */
export async function tryUpload({ origin }, { token }, name, bytes, fields = {}) {
  const body = new FormData();
  body.set('file', new Blob([bytes]), name);
  for (const [field, value] of Object.entries(fields)) body.set(field, value);
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const response = await fetch(`${origin}/media`, { method: 'POST', headers, body });
  return { status: response.status, ...(await response.json()) };
}

/** Uploads a file that must be accepted, by default a new picture, and returns its record. */
export async function upload(server, client, name = 'a.png', bytes = undefined, fields = {}) {
  const { status, ...record } = await tryUpload(
    server,
    client,
    name,
    bytes ?? (await somePng()),
    fields,
  );
  if (status !== 201)
    throw new Error(`${name} was refused with ${status}: ${JSON.stringify(record)}`);
  return record;
}

/** The path of an upload's address, without the origin and sub-path of `PUBLIC_URL`. */
export const pathOf = (url) => url.slice(url.lastIndexOf('/media/'));

/** The bytes at an upload's address, from this server whatever origin the address has. */
export async function download({ origin }, url) {
  const response = await fetch(origin + pathOf(url));
  if (response.status !== 200) throw new Error(`${url} gave ${response.status}.`);
  return Buffer.from(await response.arrayBuffer());
}

export async function readMedia(client, { id }, fields) {
  return (await client.query(`{ node(id: "${id}") { ... on Media { ${fields} } } }`)).node;
}

/** The address and the width of each candidate. */
export function candidatesOf(srcSet) {
  return srcSet
    .split(', ')
    .map((it) => ({ url: it.split(' ')[0], width: parseInt(it.split(' ')[1]) }));
}

/** How many rows each table of the library has. */
export async function countRows(sql) {
  const [counts] = await sql`select (select count(*)::int from media) as media,
    (select count(*)::int from media_files) as files, (select count(*)::int from media_chunks) as chunks,
    (select count(*)::int from s3_unused_objects) as unused`;
  return { ...counts };
}

export const NO_ROWS = { media: 0, files: 0, chunks: 0, unused: 0 };
