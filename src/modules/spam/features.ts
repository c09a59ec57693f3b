// A feature list is a stored format: it is in the database and in exports, and it outlives the
// comment, so it cannot be computed again. Kinds of feature may be added, but the hash of an
// existing feature must never change.
import { findLinkHosts, findStyledWord, tokenize } from './tokenize.ts';

export interface CommentSample {
  /** The Markdown or HTML source. */
  readonly content: string;
  readonly website: string | null;
}

const HASH_BYTES = 3;
const MAX_FEATURES = 682;
export const MAX_FEATURE_BYTES = MAX_FEATURES * HASH_BYTES;

/** Each kind starts its hash from its own number, so that the same text gives distinct features. */
const KIND = { word: 1, pair: 2, ngram: 3, shape: 4, host: 5, hostCount: 6, styled: 7 };
const NGRAM_LENGTH = 4;
/** The top bit of a hash marks an n-gram, because the model gives those less weight. */
const NGRAM_BIT = 0x800000;
const MAX_HOST_COUNT = 3;

/**
 * The comment's features, as distinct 24-bit big-endian hashes in ascending order. They hold no
 * text, but they are not encryption: whoever has them can test a guess at a word.
 */
export function extractFeatures(sample: CommentSample): Buffer {
  const hashes = Uint32Array.from(findFeatures(sample).keys()).sort();
  const bytes = Buffer.alloc(hashes.length * HASH_BYTES);
  hashes.forEach((hash, i) => bytes.writeUIntBE(hash, i * HASH_BYTES, HASH_BYTES));
  return bytes;
}

/** Whether the bytes have the form that `extractFeatures` gives. An empty list is valid. */
export function isFeatureList(bytes: Buffer): boolean {
  if (bytes.length > MAX_FEATURE_BYTES || bytes.length % HASH_BYTES !== 0) return false;
  return decodeFeatures(bytes).every((hash, i, hashes) => hash > (hashes[i - 1] ?? -1));
}

/** The hashes in a stored feature list. */
export function decodeFeatures(bytes: Buffer): Uint32Array {
  const hashes = new Uint32Array(Math.floor(bytes.length / HASH_BYTES));
  for (let i = 0; i < hashes.length; i++) hashes[i] = bytes.readUIntBE(i * HASH_BYTES, HASH_BYTES);
  return hashes;
}

/** Whether the hash stands for a few letters of a word. */
export function isNgram(hash: number): boolean {
  return hash >= NGRAM_BIT;
}

/**
 * Maps the hash of each feature to the word or host that it came from. A long comment has more
 * features than fit, so the kinds that say most are added first.
 */
export function findFeatures({ content, website }: CommentSample): Map<number, string> {
  const features = new Map<number, string>();
  const isFull = () => features.size === MAX_FEATURES;
  function add(kind: number, text: string, label: string): void {
    if (isFull()) return;
    const hash = hashText(kind, text) | (kind === KIND.ngram ? NGRAM_BIT : 0);
    if (!features.has(hash)) features.set(hash, label);
  }

  for (const host of findLinkHosts(website ?? '')) add(KIND.host, host, host);
  findLinkHosts(content).forEach((host, i) => {
    add(KIND.host, host, host);
    if (i < MAX_HOST_COUNT) add(KIND.hostCount, String(i + 1), host);
  });
  const styledWord = findStyledWord(content);
  if (styledWord !== undefined) add(KIND.styled, '', styledWord);

  const tokens = tokenize(content);
  for (const { text, label } of tokens) {
    add(KIND.word, text, label);
    // The shape lets one phone number or price stand for others: "win500" becomes "a000".
    if (/\d/.test(text)) add(KIND.shape, text.replace(/\D+/g, 'a').replace(/\d/g, '0'), label);
  }
  tokens.forEach(({ text, label }, i) => {
    add(KIND.pair, `${tokens[i - 1]?.text ?? ''} ${text}`, label);
  });
  // Parts of words match inflections, misspellings, and scripts without spaces, such as Thai.
  for (const { text, label } of tokens) {
    if (text.length < NGRAM_LENGTH - 1) continue;
    const padded = ` ${text} `;
    for (let end = NGRAM_LENGTH; end <= padded.length && !isFull(); end++) {
      add(KIND.ngram, padded.slice(end - NGRAM_LENGTH, end), label);
    }
  }
  return features;
}

/** FNV-1a over the kind and the UTF-16 code units, folded to 23 bits. */
function hashText(kind: number, text: string): number {
  const prime = 0x01000193;
  let hash = Math.imul(0x811c9dc5 ^ kind, prime);
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), prime);
  return ((hash >>> 23) ^ hash) & (NGRAM_BIT - 1);
}
