import { oneLine } from '../one-line.ts';
import { storableText } from '../storable-text.ts';
import { findWords, MAX_WORD_LENGTH, type Word } from './words.ts';

/** A part of a text that is indexed as one row. */
export interface Passage {
  readonly text: string;
  /** A `tsvector` literal with positions. */
  readonly vector: string;
}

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
export function toPassages(plainText: string): Passage[] {
  const text = oneLine(storableText(plainText));
  const words = findWords(text);
  const passages: Passage[] = [];
  let end = 0;
  while (end < words.length) {
    const next = readPassage(text, words, Math.max(0, end - MAX_PHRASE_LENGTH));
    passages.push(next.passage);
    end = next.end;
  }
  return passages;
}

/** Takes as many words as fit, from index `first`. `end` is the first word that did not fit. */
function readPassage(text: string, words: readonly Word[], first: number) {
  const positions = new Map<string, number[]>();
  let passageText = '';
  let end = first;
  for (let word = words[end]; word; word = words[++end]) {
    const seen = positions.get(word.lexeme) ?? [];
    const position = end - first + 1;
    if (position > MAX_WORDS || passageText.length > MAX_LENGTH) break;
    if (seen.length === MAX_POSITIONS) break;

    seen.push(position);
    positions.set(word.lexeme, seen);
    const start = end === 0 && word.start <= MAX_LEAD ? 0 : word.start;
    passageText += clip(text.slice(start, words[end + 1]?.start));
  }
  const entries = Array.from(positions, ([lexeme, list]) => `'${lexeme}':${list.join(',')}`);
  return { passage: { text: passageText.trimEnd(), vector: entries.join(' ') }, end };
}

function clip(piece: string): string {
  if (piece.length <= MAX_PIECE) return piece;
  return `${piece.slice(0, MAX_PIECE).replace(/\p{Surrogate}$/u, '')}… `;
}
