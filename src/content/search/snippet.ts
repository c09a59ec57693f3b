import { escapeText } from '../escape-html.ts';
import { shorten } from '../shorten.ts';
import type { SearchQuery } from './search-query.ts';
import { findWords, type Word } from './words.ts';

const LENGTH = 200;
/** How many characters are shown before the first match. */
const LEAD = 50;

interface Span {
  start: number;
  end: number;
}

interface Match extends Span {
  /** Which of the query's phrases this is. */
  readonly phrase: number;
  readonly words: readonly Word[];
}

/**
 * Returns about 200 characters around the best match, as escaped HTML with the matches in `<mark>`.
 * If nothing matches, returns the start of the text.
 */
export function snippetHtml(passageText: string, query: SearchQuery): string {
  const words = findWords(passageText);
  const matches = findMatches(words, query);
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

function findMatches(words: readonly Word[], { phrases }: SearchQuery): Match[] {
  const matches: Match[] = [];
  words.forEach(({ start }, first) => {
    phrases.forEach((lexemes, phrase) => {
      if (!lexemes.every((lexeme, offset) => words[first + offset]?.lexeme === lexeme)) return;
      const matched = words.slice(first, first + lexemes.length);
      matches.push({ phrase, words: matched, start, end: matched.at(-1)?.end ?? start });
    });
  });
  return matches;
}

/** Finds the earliest match whose snippet would show the most distinct phrases. */
function bestMatch(matches: readonly Match[]): Match | undefined {
  const nextStarts = new Map<number, number>();
  let best: Match | undefined;
  let bestScore = 0;
  for (const match of matches.toReversed()) {
    nextStarts.set(match.phrase, match.start);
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
