/** A word of some text, or one character of a script that does not put spaces between words. */
export interface Word {
  /** The normalized spelling. It has only letters, digits, marks, `#` and `+`, so it needs no escaping. */
  readonly lexeme: string;
  /** As it was typed. */
  readonly spelling: string;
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
// The signs of `C#` and `C++` belong to the word. Only after a single letter may digits follow, as
// in `C++20`, so that `issue#12` stays two words.
const SIGNS = String.raw`(?:[#＃♯]|\+\+|＋＋)`;
const ENDING = String.raw`${SIGNS}(?!${SPACED_LETTER})|(?<=\b[a-zA-Z])${SIGNS}(?=\d)`;
const ANY_WORD = `${UNSPACED_LETTER}${ATTACHED}*|${SPACED_LETTER}[${SPACED_LETTER}${ATTACHED}]*(?:${ENDING})?`;
// Most text is ASCII. Its words are captured, and its other characters skipped, without the large
// classes above, which is much quicker.
const ASCII_WORD = String.raw`[a-zA-Z\d]+(?![a-zA-Z\d#+]|\P{ASCII})`;
const WORD = new RegExp(String.raw`(${ASCII_WORD})|(?=[a-zA-Z\d]|\P{ASCII})(?:${ANY_WORD})`, 'gv');
/** Matches a word that needs only lower case: ASCII, or a common Chinese or Korean character. */
const PLAIN_WORD = /^(?:[a-zA-Z\d]+|[\u4E00-\u9FFF\uAC00-\uD7A3])$/;
const SIGNS_AT_END = new RegExp(`${SIGNS}$`);

/** Matches any text that has a letter of a script without spaces, and is quicker than the exact test. */
export const MAYBE_UNSPACED = /[\u0E00-\u19FF\u2E80-\uD83B\uD840-\uD8BF\uF900-\uFAFF\uFF00-\uFFEF]/;

/** The zero-width non-joiner, which in Persian stands where others type a space or nothing. */
const HALF_SPACE = '\u200C';
const ARABIC_SCRIPT = /^\p{sc=Arabic}/u;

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

/** Arabic, Persian and Urdu keyboards type these letters differently, and writers mix them. */
const ARABIC_LETTERS: Readonly<Record<string, string>> = {
  '\u0671': '\u0627', // Alef wasla is alef.
  '\u0649': '\u064A', // Alef maksura is yeh,
  '\u06CC': '\u064A', // and so is Persian yeh.
  '\u06A9': '\u0643', // Keheh is kaf,
  '\u06AA': '\u0643', // and so is swash kaf.
  '\u0629': '\u0647', // Teh marbuta is heh,
  '\u06C1': '\u0647', // and so are heh goal,
  '\u06BE': '\u0647', // heh doachashmee
  '\u06D5': '\u0647', // and ae.
};
const ARABIC_DIGIT = /[\u0660-\u0669\u06F0-\u06F9]/g;

/** Splits text into words. The index, the query and the snippet all use this function. */
export function findWords(text: string): Word[] {
  const words: Word[] = [];
  for (let match = WORD.exec(text); match; match = WORD.exec(text)) {
    const spelling = match[0].slice(0, MAX_WORD_LENGTH);
    const lexeme = match[1]?.slice(0, LEXEME_CHARACTERS).toLowerCase() ?? toLexeme(spelling);
    if (lexeme) words.push({ lexeme, spelling, start: match.index, end: WORD.lastIndex });
  }
  return words;
}

/** Normalizes one word. */
export function toLexeme(word: string): string {
  if (PLAIN_WORD.test(word)) return word.slice(0, LEXEME_CHARACTERS).toLowerCase();
  const letters = toFormerLexeme(word)
    .replace(/[\u0629-\u06D5]/g, (letter) => ARABIC_LETTERS[letter] ?? letter)
    .replace(ARABIC_DIGIT, (digit) => String(digit.charCodeAt(0) % 16));
  const [signs] = SIGNS_AT_END.exec(word) ?? [];
  if (!signs || !letters) return letters;
  return letters + (signs.length === 2 ? '++' : '#');
}

/** The lexeme as release 0.2 indexed it: without signs, and with Arabic letters as typed. */
export function toFormerLexeme(word: string): string {
  const normalized = word
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(/[^a-z]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
  if (normalized.length <= LEXEME_CHARACTERS) return normalized;
  return Array.from(normalized).slice(0, LEXEME_CHARACTERS).join('');
}

/**
 * The lexemes of the words within a word: those that half-spaces join, or a name without its signs.
 * `C#` has none, because it is not a kind of `C`.
 */
export function partsOf({ spelling, lexeme }: Word): string[] {
  const name = lexeme.replace(SIGNS_AT_END, '');
  if (name !== lexeme) return name.length > 1 ? [name] : [];
  if (!spelling.includes(HALF_SPACE) || !isArabicScript(lexeme)) return [];
  return spelling.split(HALF_SPACE).map(toLexeme).filter(Boolean);
}

export function isArabicScript(lexeme: string): boolean {
  return ARABIC_SCRIPT.test(lexeme);
}
