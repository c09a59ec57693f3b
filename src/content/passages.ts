import { oneLine } from './one-line.ts';
import { storableText } from './storable-text.ts';
import { findWords, WORD_PREFIX, type Word } from './words.ts';

/** A stretch of text that is indexed as one row. */
export interface Passage {
  readonly text: string;
  /** A `tsvector` literal with positions. */
  readonly vector: string;
}

/** Passages overlap by this many words, so a phrase no longer than this lies whole in one of them. */
export const MAX_PHRASE_LENGTH = 32;

const MAX_WORDS = 1_000;
const MAX_LENGTH = 16_000;
/** PostgreSQL drops a lexeme's further positions without a word, and phrases would be missed. */
const MAX_POSITIONS = 255;
/** A word and what follows it are cut to this, so that the overlap alone never fills a passage. */
const MAX_PIECE = WORD_PREFIX + 40;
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

/** Takes as many words from `first` on as fit. `end` is the index of the first that did not. */
function readPassage(text: string, words: readonly Word[], first: number) {
  const positions = new Map<string, { count: number; entry: string }>();
  let passageText = '';
  let end = first;
  for (let word = words[end]; word; word = words[++end]) {
    const seen = positions.get(word.lexeme);
    const position = end - first + 1;
    if (position > MAX_WORDS || passageText.length > MAX_LENGTH) break;
    if (seen?.count === MAX_POSITIONS) break;

    if (seen) {
      seen.count++;
      seen.entry += `,${position}`;
    } else {
      positions.set(word.lexeme, { count: 1, entry: `'${word.lexeme}':${position}` });
    }
    const start = end === 0 && word.start <= MAX_LEAD ? 0 : word.start;
    passageText += clip(text.slice(start, words[end + 1]?.start));
  }
  const entries = Array.from(positions.values(), ({ entry }) => entry);
  return { passage: { text: passageText.trimEnd(), vector: entries.join(' ') }, end };
}

function clip(piece: string): string {
  if (piece.length <= MAX_PIECE) return piece;
  return `${piece.slice(0, MAX_PIECE).replace(/\p{Surrogate}$/u, '')}… `;
}
