import { primaryLanguage } from '../../domain/language.ts';
import { loadLibrary } from '../load-library.ts';
import { partsOf, toLexeme, type Word } from './words.ts';

/** The algorithms of snowball-stemmers, by language. */
// prettier-ignore
const SNOWBALL: Readonly<Record<string, string>> = {
  ar: 'arabic', ca: 'catalan', cs: 'czech', da: 'danish', de: 'german', en: 'english',
  es: 'spanish', eu: 'basque', fi: 'finnish', fr: 'french', ga: 'irish', hu: 'hungarian',
  hy: 'armenian', it: 'italian', nb: 'norwegian', nl: 'dutch', nn: 'norwegian', no: 'norwegian',
  pt: 'portuguese', ro: 'romanian', ru: 'russian', sl: 'slovene', sv: 'swedish', ta: 'tamil',
  tr: 'turkish',
};

/** Snowball's later algorithms, by their names in @orama/stemmers. */
// prettier-ignore
const ORAMA: Readonly<Record<string, string>> = {
  el: 'greek', hi: 'indian', id: 'indonesian', lt: 'lithuanian', ne: 'nepali', sr: 'serbian',
};

/** Common endings that an algorithm knows only with their accents. */
const ACCENTED_ENDINGS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  portuguese: { cao: 'ção', coes: 'ções' },
  spanish: { cion: 'ción', sion: 'sión' },
};
const PLAIN_ENDING = /(?:cao|coes|[cs]ion)$/;

/** Matches a word of one character, or one with a digit or a sign. */
const NOT_STEMMED = /^.$|[\d#+]/u;
const MAX_REMEMBERED = 50_000;

const stemmers = new Map<string | null, Stemmer>();

/** Returns this thread's stemmer for a language tag such as `pt-BR`. */
export function stemmerFor(language: string): Stemmer {
  const code = primaryLanguage(language);
  const name = SNOWBALL[code] ?? ORAMA[code] ?? null;
  let stemmer = stemmers.get(name);
  if (!stemmer) stemmers.set(name, (stemmer = new Stemmer(name)));
  return stemmer;
}

function load(name: string): (word: string) => string {
  if (Object.values(ORAMA).includes(name)) return loadLibrary(`@orama/stemmers/${name}`).stemmer;
  const stemmer = loadLibrary('snowball-stemmers').newStemmer(name);
  return (word) => stemmer.stem(word);
}

export type { Stemmer };

/** Stems the words of one language. The algorithm is loaded when the first word needs it. */
class Stemmer {
  readonly #name: string | null;
  #stem: ((word: string) => string) | undefined;
  // Stemming a word costs as much as rendering ten, and most words of a blog come up again.
  readonly #remembered = new Map<string, readonly string[]>();

  /** `name` is null for a language that has no algorithm. */
  constructor(name: string | null) {
    this.#name = name;
  }

  /**
   * Returns the other lexemes by which a word is found: its stems, the parts of a Persian word that
   * a half-space joins, and a name such as `Notepad++` without its signs.
   */
  relatedTo(word: Word): readonly string[] {
    let related = this.#remembered.get(word.spelling);
    if (related) return related;
    const found = [...this.stemsOf(word), ...partsOf(word)];
    related = [...new Set(found)].filter((lexeme) => lexeme !== '' && lexeme !== word.lexeme);
    if (this.#remembered.size === MAX_REMEMBERED) this.#remembered.clear();
    // The key is copied, because a substring keeps its whole parent string in memory.
    this.#remembered.set(copyOf(word.spelling), related.map(copyOf));
    return related;
  }

  /** The algorithms expect accents, which a reader may leave out. So both spellings are stemmed. */
  stemsOf({ spelling, lexeme }: Word): string[] {
    if (this.#name === null || NOT_STEMMED.test(lexeme)) return [];
    const stem = (this.#stem ??= load(this.#name));
    const lowerCase =
      this.#name === 'turkish' ? spelling.toLocaleLowerCase('tr') : spelling.toLowerCase();
    const withAccents = lowerCase.replace(/\p{DI}/gu, '').normalize('NFC');
    const endings = ACCENTED_ENDINGS[this.#name];
    const restored = endings ? lexeme.replace(PLAIN_ENDING, (it) => endings[it] ?? it) : lexeme;
    return [...new Set([withAccents, restored])].map((it) => toLexeme(stem(it)));
  }
}

const copyOf = (text: string) => Buffer.from(text).toString();
