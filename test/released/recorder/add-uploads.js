import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><circle cx="8" cy="8" r="7"/></svg>\n';
const PDF = '%PDF-1.4\n1 0 obj <</Type /Catalog>> endobj\ntrailer <</Root 1 0 R>>\n%%EOF\n';

/** A picture of one colour, which takes few bytes at any size. */
export const drawPicture = (background, width = 16, height = 16) =>
  sharp({ create: { width, height, channels: 3, background } });

/** Uploads a small file of each kind, and returns their addresses. */
export async function addUploads(blog, { editor, writer }) {
  async function upload({ token }, name, body, texts = {}) {
    const headers = { authorization: `Bearer ${token}` };
    const address = `${blog.origin}/media?${new URLSearchParams({ name, ...texts })}`;
    return (await blog.open(address, { method: 'POST', headers, body: await body })).json();
  }
  const clip = (name) => readFileSync(`test/modules/media/fixtures/${name}`);
  // The photo has to be turned, so its stored bytes differ from those that were sent.
  const photo = drawPicture('navy', 24, 400).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const frames = await Promise.all(['red', 'white'].map((it) => drawPicture(it).png().toBuffer()));
  const animation = sharp(frames, { join: { animated: true } }).gif();

  const records = {
    photo: await upload(writer, 'Quay at dawn.jpg', photo, { alt: 'The quay', caption: 'At dawn' }),
    avatar: await upload(writer, 'avatar.png', drawPicture('teal').png().toBuffer()),
    logo: await upload(editor, 'logo.webp', drawPicture('gold').webp().toBuffer()),
    card: await upload(editor, 'card.avif', drawPicture('gray').avif().toBuffer()),
    animation: await upload(editor, 'beacon.gif', animation.toBuffer()),
    icon: await upload(editor, 'icon.svg', SVG),
    document: await upload(editor, 'tide-table.pdf', PDF),
    video: await upload(editor, 'waves.webm', clip('clip.webm')),
    audio: await upload(editor, 'horn.mp3', clip('clip.mp3')),
  };
  await editor.must('updateMedia', { id: records.logo.id, input: { alt: 'An anchor' } });
  return Object.fromEntries(Object.entries(records).map(([name, { url }]) => [name, url]));
}

/** The SHA-256 of each upload and of each resized copy, by path. Asking for a copy stores it. */
export async function readFileDigests(blog, admin) {
  const { media } = await admin.query('{ media { nodes { url image { srcSet } } } }');
  async function digestsOf(addresses) {
    const digests = {};
    for (const address of addresses) {
      const bytes = await (await blog.open(address)).arrayBuffer();
      digests[new URL(address).pathname] = hash('sha256', Buffer.from(bytes));
    }
    return digests;
  }
  const copiesOf = ({ image }) => image?.srcSet?.match(/https:\S+/g) ?? [];
  return {
    originals: await digestsOf(media.nodes.map(({ url }) => url)),
    copies: await digestsOf(media.nodes.flatMap(copiesOf)),
  };
}
