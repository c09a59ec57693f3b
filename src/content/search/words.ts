/** A word of some text, or one character of a script that does not put spaces between words. */
export interface Word {
  /** The normalized spelling. It has only letters, digits and marks, so it needs no escaping. */
  readonly lexeme: string;
  readonly start: number;
  readonly end: number;
}

/** Only this many UTF-16 units of a word are read. */
export const MAX_WORD_LENGTH = 160;
const LEXEME_CHARACTERS = 48;

// U+02BC is a letter to Unicode, but people type it as an apostrophe.
const LETTER = String.raw`[[\p{L}\p{N}]--\u02BC]`;
const UNSPACED_SCRIPT = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\p{sc=Yi}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]`;
// Marks, soft hyphens, joiners, half-width voicing signs, and the tail of a decomposed Hangul syllable.
const ATTACHED = String.raw`[\p{M}\u00AD\p{Join_Control}\u2060\uFF9E\uFF9F\u1160-\u11FF]`;

/** A pattern, for the `v` flag, of one letter of Chinese, Japanese, Korean, Thai and the like. */
export const UNSPACED_LETTER = String.raw`[[${LETTER}&&${UNSPACED_SCRIPT}]\p{Radical}]`;

const SPACED_LETTER = `[${LETTER}--${UNSPACED_SCRIPT}]`;
const WORD = new RegExp(
  `${UNSPACED_LETTER}${ATTACHED}*|${SPACED_LETTER}[${SPACED_LETTER}${ATTACHED}]*`,
  'gv',
);

// Matches accents, and the optional vowel signs of Hebrew and Arabic. Japanese voicing marks and
// the marks of other scripts are kept, because they make a different letter.
const ACCENT = String.raw`[\p{M}&&[\p{sc=Inherited}\p{sc=Hebrew}\p{sc=Arabic}]&&[^\u3099-\u309A]]`;
// Search also ignores invisible characters, the Arabic tatweel, and punctuation from decomposing.
const IGNORED = new RegExp(String.raw`${ACCENT}|\p{DI}|\u0640|[^${LETTER}\p{M}]`, 'gv');

/** Letters that Unicode does not decompose into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ŧ: 't',
  ı: 'i',
  ς: 'σ',
};

/** Splits text into words. The index, the query and the snippet all use this function. */
export function findWords(text: string): Word[] {
  const words: Word[] = [];
  for (let match = WORD.exec(text); match; match = WORD.exec(text)) {
    const lexeme = toLexeme(match[0]);
    if (lexeme) words.push({ lexeme, start: match.index, end: WORD.lastIndex });
  }
  return words;
}

function toLexeme(word: string): string {
  if (/^[a-z\d]+$/i.test(word)) return word.slice(0, LEXEME_CHARACTERS).toLowerCase();
  const normalized = word
    .slice(0, MAX_WORD_LENGTH)
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(/[^a-z]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
  if (normalized.length <= LEXEME_CHARACTERS) return normalized;
  return Array.from(normalized).slice(0, LEXEME_CHARACTERS).join('');
}
