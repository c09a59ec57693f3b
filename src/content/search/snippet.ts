import { escapeText } from '../escape-html.ts';
import { shorten } from '../shorten.ts';
import type { Clause, SearchQuery } from './search-query.ts';
import type { Stemmer } from './stemmer.ts';
import { findWords, type Word } from './words.ts';

const LENGTH = 200;
/** How many characters are shown before the first match. */
const LEAD = 50;

interface Span {
  start: number;
  end: number;
}

interface Match extends Span {
  /** Which of the query's clauses this is. */
  readonly clause: number;
  readonly words: readonly Word[];
}

/**
 * Returns about 200 characters around the best match, as escaped HTML with the matches in `<mark>`.
 * If nothing matches, returns the start of the text.
 */
export function snippetHtml(passageText: string, query: SearchQuery, stemmer: Stemmer): string {
  const words = findWords(passageText);
  const matches = findMatches(words, query, stemmer);
  const best = bestMatch(matches);
  if (!best) return escapeText(shorten(passageText, LENGTH));

  const shown = spanAround(passageText, words, best);
  let html = shown.start > 0 ? '…' : '';
  let written = shown.start;
  for (const mark of marksWithin(shown, matches)) {
    html += escapeText(passageText.slice(written, mark.start));
    html += `<mark>${escapeText(passageText.slice(mark.start, mark.end))}</mark>`;
    written = mark.end;
  }
  html += escapeText(passageText.slice(written, shown.end));
  return shown.end < passageText.length ? `${html}…` : html;
}

function findMatches(words: readonly Word[], query: SearchQuery, stemmer: Stemmer): Match[] {
  const matches: Match[] = [];
  words.forEach((word, first) => {
    const isRelated = (stem: string) =>
      stem === word.lexeme || stemmer.relatedTo(word).includes(stem);
    query.required.forEach((it, clause) => {
      const length = it.stems.some(isRelated) ? 1 : lengthAsSpelt(it, words, first);
      if (length === 0) return;
      const matched = words.slice(first, first + length);
      matches.push({
        clause,
        words: matched,
        start: word.start,
        end: matched.at(-1)?.end ?? word.end,
      });
    });
  });
  return matches;
}

/** Returns how many words from index `first` spell the clause, or 0. */
function lengthAsSpelt(
  { spellings, prefixes }: Clause,
  words: readonly Word[],
  first: number,
): number {
  const isPrefix = prefixes.length > 0;
  const found = (isPrefix ? prefixes : spellings).find((lexemes) =>
    lexemes.every((lexeme, offset) => {
      const actual = words[first + offset]?.lexeme;
      return isPrefix && offset === lexemes.length - 1
        ? actual?.startsWith(lexeme)
        : actual === lexeme;
    }),
  );
  return found?.length ?? 0;
}

/** Finds the earliest match whose snippet would show the most distinct clauses. */
function bestMatch(matches: readonly Match[]): Match | undefined {
  const nextStarts = new Map<number, number>();
  let best: Match | undefined;
  let bestScore = 0;
  for (const match of matches.toReversed()) {
    nextStarts.set(match.clause, match.start);
    const windowEnd = match.start + LENGTH - LEAD;
    const score = [...nextStarts.values()].filter((start) => start < windowEnd).length;
    if (score >= bestScore) [best, bestScore] = [match, score];
  }
  return best;
}

/** Chooses the span to show, which has only whole words and includes the whole match. */
function spanAround(text: string, words: readonly Word[], match: Match): Span {
  const from = Math.min(match.start - LEAD, text.length - LENGTH);
  const start = from <= 0 ? 0 : (words.find((word) => word.start >= from)?.start ?? match.start);
  const to = Math.max(start + LENGTH, match.end);
  if (to >= text.length) return { start, end: text.length };
  return { start, end: words.findLast((word) => word.start < to)?.end ?? match.end };
}

/** Returns the spans of the matched words in order, with adjacent spans merged. */
function marksWithin(shown: Span, matches: readonly Match[]): Span[] {
  const words = matches
    .filter((match) => match.end > shown.start && match.start < shown.end)
    .flatMap((match) => match.words)
    .filter((word) => word.start >= shown.start && word.end <= shown.end)
    .sort((a, b) => a.start - b.start);
  const marks: Span[] = [];
  for (const { start, end } of words) {
    const last = marks.at(-1);
    if (last && start <= last.end) last.end = end;
    else marks.push({ start, end });
  }
  return marks;
}
