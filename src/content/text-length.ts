import { countCharacters } from '../domain/text.ts';
import { MAYBE_UNSPACED, UNSPACED_LETTER } from './search/words.ts';

const WORDS_PER_MINUTE = 230;
const UNSPACED_LETTERS_PER_MINUTE = 500;

const WORD = /[\p{L}\p{N}]\S*/gu;
const UNSPACED_RUN = new RegExp(`${UNSPACED_LETTER}+`, 'gv');
/** Chinese and Japanese writers count characters. */
const COUNTED_CHARACTERS =
  /(?:(?=[\p{L}\p{N}])[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Yi}]){1,1000}/gu;
/** These scripts have words but no spaces. The runs are limited, because a long one is slow to split. */
const RUN_OF_WORDS = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]{1,1000}/gu;
/** Chinese punctuation and long dashes separate words, although no space stands beside them. */
const SEPARATOR = /[—、。，；：！？]/g;

/** Counts words as the writers of each script do. The time is at least one minute. */
export function textLength(text: string): { wordCount: number; readingMinutes: number } {
  if (!MAYBE_UNSPACED.test(text)) {
    const words = countWords(text);
    const wordCount = text.includes('—') ? countWords(text.replaceAll('—', ' ')) : words;
    return { wordCount, readingMinutes: toMinutes(words, 0) };
  }
  let letters = 0;
  const spaced = text.replace(UNSPACED_RUN, (run) => {
    letters += run.length;
    return ' ';
  });
  return {
    wordCount: countInAnyScript(text),
    readingMinutes: toMinutes(countWords(spaced), letters),
  };
}

function countInAnyScript(text: string): number {
  const segmenter = new Intl.Segmenter('und', { granularity: 'word' });
  let count = 0;
  const rest = text
    .replace(RUN_OF_WORDS, (run) => {
      for (const { isWordLike } of segmenter.segment(run)) if (isWordLike) count++;
      return ' ';
    })
    .replace(COUNTED_CHARACTERS, (run) => {
      count += countCharacters(run);
      return ' ';
    });
  return count + countWords(rest.replace(SEPARATOR, ' '));
}

function countWords(text: string): number {
  let count = 0;
  while (WORD.test(text)) count++;
  return count;
}

function toMinutes(words: number, letters: number): number {
  return Math.max(1, Math.round(words / WORDS_PER_MINUTE + letters / UNSPACED_LETTERS_PER_MINUTE));
}
