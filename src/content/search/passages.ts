import { oneLine } from '../one-line.ts';
import { storableText } from '../storable-text.ts';
import type { Stemmer } from './stemmer.ts';
import { findWords, MAX_WORD_LENGTH, type Word } from './words.ts';

/** A part of a text that is indexed as one row. */
export interface Passage {
  readonly text: string;
  /** A `tsvector` literal with positions. */
  readonly vector: string;
}

/** A lexeme of one passage. */
interface Entry {
  /** As in a `tsvector`: `1C,5C`. */
  positions: string;
  count: number;
  /** The first of its spellings. */
  readonly spelling: string;
  /** The lexemes that are related to any of its spellings. */
  related: readonly string[];
}

/** Starts a lexeme that is related to a word, such as its stem, so that no phrase can match it. */
export const RELATED = '~';

/** Passages overlap by this many words, so a phrase of this length fits whole in one of them. */
export const MAX_PHRASE_LENGTH = 32;

const MAX_WORDS = 1_000;
const MAX_LENGTH = 16_000;
/** PostgreSQL silently drops a lexeme's further positions, so phrases would be missed. */
const MAX_POSITIONS = 255;
/** Limits a word plus the gap after it, so that the overlap alone never fills a passage. */
const MAX_PIECE = MAX_WORD_LENGTH + 40;
/** How much punctuation is kept before the first word. */
const MAX_LEAD = 20;

/** Splits plain text into overlapping passages for the search index. Text with no words has none. */
export function toPassages(plainText: string, stemmer: Stemmer): Passage[] {
  const text = oneLine(storableText(plainText));
  const words = findWords(text);
  const passages: Passage[] = [];
  let end = 0;
  while (end < words.length) {
    const next = readPassage(text, words, Math.max(0, end - MAX_PHRASE_LENGTH), stemmer);
    passages.push(next.passage);
    end = next.end;
  }
  return passages;
}

/** Takes as many words as fit, from index `first`. `end` is the first word that did not fit. */
function readPassage(text: string, words: readonly Word[], first: number, stemmer: Stemmer) {
  const entries = new Map<string, Entry>();
  const start = words[first]?.start ?? 0;
  // The passage's text is `clipped`, followed by the source from `from` up to `to`.
  let clipped = '';
  let from = first === 0 && start <= MAX_LEAD ? 0 : start;
  let to = from;
  let end = first;
  for (let word = words[end]; word; word = words[++end]) {
    const position = end - first + 1;
    const entry = entries.get(word.lexeme);
    if (position > MAX_WORDS || clipped.length + to - from > MAX_LENGTH) break;
    if (entry?.count === MAX_POSITIONS) break;

    if (entry) addTo(entry, position, word, stemmer);
    else entries.set(word.lexeme, newEntry(position, word, stemmer));
    const next = words[end + 1]?.start ?? text.length;
    if (next - to > MAX_PIECE) {
      clipped += text.slice(from, to) + clip(text.slice(to, next));
      from = next;
    }
    to = next;
  }
  const passageText = (clipped + text.slice(from, to)).trimEnd();
  return { passage: { text: passageText, vector: toVector(entries) }, end };
}

function newEntry(position: number, word: Word, stemmer: Stemmer): Entry {
  const { spelling } = word;
  return { positions: `${position}C`, count: 1, spelling, related: stemmer.relatedTo(word) };
}

/** `parle` and `parlé` share a lexeme, and may differ in their stems. */
function addTo(entry: Entry, position: number, word: Word, stemmer: Stemmer): void {
  entry.positions += `,${position}C`;
  entry.count++;
  if (word.spelling === entry.spelling) return;
  const others = stemmer.relatedTo(word).filter((lexeme) => !entry.related.includes(lexeme));
  if (others.length > 0) entry.related = [...entry.related, ...others];
}

/**
 * The weight C tells these lexemes from those that release 0.2 wrote. PostgreSQL merges the entries
 * of a stem that several words share.
 */
function toVector(entries: ReadonlyMap<string, Entry>): string {
  const parts: string[] = [];
  for (const [lexeme, { positions, related }] of entries) {
    parts.push(`'${lexeme}':${positions}`);
    for (const other of related) parts.push(`'${RELATED}${other}':${positions}`);
  }
  return parts.join(' ');
}

function clip(piece: string): string {
  return `${piece.slice(0, MAX_PIECE).replace(/\p{Surrogate}$/u, '')}… `;
}
