import { MAX_PHRASE_LENGTH } from './passages.ts';
import { findWords } from './words.ts';

/** What a reader searched for. Each clause is a `tsquery` literal: a word, or a `<->` phrase. */
export interface SearchQuery {
  /** A post must match all of these, though not in the same passage. */
  readonly required: readonly string[];
  /** A post must match none of these. */
  readonly excluded: readonly string[];
  /** The lexemes of each required clause, for marking matches. */
  readonly phrases: readonly (readonly string[])[];
}

const MAX_LENGTH = 4_000;
const MAX_CLAUSES = 16;

const QUOTES = /[“”„‟«»＂「」『』]/g;
const CLAUSE = /-?"[^"]*"|[^\s",;、，；。]+/g;
/** A dash that stands alone, or two as in `--force`, excludes nothing. */
const EXCLUSION = /^-[^-]/;

/**
 * Parses words, "phrases" and -exclusions. Any string is valid: an unmatched quote is ignored, and
 * so is whatever is over a limit. Words joined by punctuation (`well-known`) are a phrase.
 */
export function parseSearchQuery(text: string): SearchQuery {
  const required = new Map<string, string[]>();
  const excluded = new Map<string, string[]>();
  for (const [clause] of text.slice(0, MAX_LENGTH).replace(QUOTES, '"').matchAll(CLAUSE)) {
    const lexemes = findWords(clause)
      .slice(0, MAX_PHRASE_LENGTH)
      .map((word) => word.lexeme);
    if (lexemes.length === 0) continue;
    const literal = lexemes.map((lexeme) => `'${lexeme}'`).join(' <-> ');
    (EXCLUSION.test(clause) ? excluded : required).set(literal, lexemes);
    if (required.size + excluded.size === MAX_CLAUSES) break;
  }
  return {
    required: [...required.keys()],
    excluded: [...excluded.keys()],
    phrases: [...required.values()],
  };
}
