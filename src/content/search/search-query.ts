import { MAX_PHRASE_LENGTH } from './passages.ts';
import type { Stemmer } from './stemmer.ts';
import { findWords, isArabicScript, partsOf, toFormerLexeme, type Word } from './words.ts';

/** One word or phrase of a query. */
export interface Clause {
  /** Each is a way to write the clause, as lexemes in a row. The first is as it was typed. */
  readonly spellings: readonly (readonly string[])[];
  /** The lexemes as release 0.2 indexed them, if they differ. */
  readonly formerSpelling: readonly string[] | null;
  /** The word and its stems. Empty for a phrase or an exclusion, which match only as spelt. */
  readonly stems: readonly string[];
  /** The spellings whose last lexeme may be unfinished. Empty unless the reader is still typing it. */
  readonly prefixes: readonly (readonly string[])[];
}

/** What a reader searched for. */
export interface SearchQuery {
  /** A post must match all of these, though not in the same passage. */
  readonly required: readonly Clause[];
  /** A post must match none of these. */
  readonly excluded: readonly Clause[];
}

export const MAX_QUERY_LENGTH = 4_000;
const MAX_CLAUSES = 16;
/** A Persian word has a stem and few affixes, so a longer phrase is never written as one word. */
const MAX_JOINED_WORDS = 3;

const LONE_CONSONANT = /^[\u1100-\u1112]$/;
const OPEN_SYLLABLE = /^[\u1100-\u1112][\u1161-\u1175]$/;
/** In Unicode, the syllables with each of these follow the open one. */
const FINAL_CONSONANTS = 27;

const QUOTES = /[“”„‟«»＂「」『』]/g;
const CLAUSE = /-?"[^"]*"|[^\s",;、，；。]+/g;
/** A dash that stands alone, or two as in `--force`, excludes nothing. */
const EXCLUSION = /^-[^-]/;

/**
 * Parses words, "phrases" and -exclusions. Any string is valid: an unmatched quote is ignored, and
 * so is whatever is over a limit. Words joined by punctuation (`well-known`) are a phrase.
 */
export function parseSearchQuery(text: string, ...stemmers: Stemmer[]): SearchQuery {
  const pieces = Array.from(
    text.slice(0, MAX_QUERY_LENGTH).replace(QUOTES, '"').matchAll(CLAUSE),
    ([piece]) => ({ piece, words: findWords(piece).slice(0, MAX_PHRASE_LENGTH) }),
  ).filter(({ words }) => words.length > 0);

  const required = new Map<string, Clause>();
  const excluded = new Map<string, Clause>();
  for (const [index, { piece, words }] of pieces.entries()) {
    const isExcluded = EXCLUSION.test(piece);
    const isLiteral = isExcluded || piece.startsWith('"');
    const lexemes = words.map((word) => word.lexeme);
    const former = words.map((word) => toFormerLexeme(word.spelling));
    const isStemmed = !isLiteral && words.length === 1;
    const stemsOf = (word: Word) => [word.lexeme, ...stemmers.flatMap((it) => it.stemsOf(word))];
    const stems = isStemmed ? words.flatMap(stemsOf) : [];
    const spellings = [lexemes, ...otherSpellings(words)];
    const isPrefix = !isLiteral && index === pieces.length - 1;
    const clause: Clause = {
      spellings,
      formerSpelling: former.join() === lexemes.join() ? null : former,
      stems: [...new Set(stems)].filter(Boolean),
      prefixes: isPrefix ? [...spellings, ...finishedSyllables(lexemes)] : [],
    };
    // A repeated clause adds nothing.
    const clauses = isExcluded ? excluded : required;
    const key = `${isLiteral} ${lexemes.join()}`;
    if (!clauses.has(key)) clauses.set(key, clause);
    if (required.size + excluded.size === MAX_CLAUSES) break;
  }
  return { required: [...required.values()], excluded: [...excluded.values()] };
}

/**
 * A Korean keyboard builds a syllable key by key: ㄱ, 구, 국. A lone consonant is left out, and a
 * syllable that ends in a vowel may still get any final consonant.
 */
function finishedSyllables(lexemes: readonly string[]): string[][] {
  const [before, last] = [lexemes.slice(0, -1), lexemes.at(-1) ?? ''];
  if (LONE_CONSONANT.test(last)) return before.length > 0 ? [before] : [];
  if (!OPEN_SYLLABLE.test(last.normalize('NFD'))) return [];
  return Array.from({ length: FINAL_CONSONANTS }, (_, final) => [
    ...before,
    String.fromCharCode(last.charCodeAt(0) + final + 1),
  ]);
}

/** Persian is typed with a half-space, a space or nothing between the parts of a word. */
function otherSpellings(words: readonly Word[]): string[][] {
  if (!words.every(({ lexeme }) => isArabicScript(lexeme))) return [];
  const parts = words.flatMap((word) => (partsOf(word).length > 0 ? partsOf(word) : word.lexeme));
  const split = parts.length > words.length ? [parts.slice(0, MAX_PHRASE_LENGTH)] : [];
  const isJoinable = words.length > 1 && words.length <= MAX_JOINED_WORDS;
  return isJoinable ? [...split, [words.map(({ lexeme }) => lexeme).join('')]] : split;
}
