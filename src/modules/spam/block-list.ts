import { domainToUnicode } from 'node:url';
import { isEmail } from '../../domain/email.ts';
import { checkCount, parseEach } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { foldCase, hasVisibleText, parseText } from '../../domain/text.ts';
import { withoutHiddenCharacters } from './without-hidden-characters.ts';

// These scripts put no spaces between words, so each character counts as one.
const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
// Plain letters are tried first, because that is several times as fast.
const LETTER = String.raw`[a-z\d]|(?!${UNSPACED})[\p{L}\p{N}\p{M}]`;
// An apostrophe ends a word, as in "casino's", but "won't" does not hold the word "won".
const TOKEN = new RegExp(String.raw`(?:${LETTER})+(?:(?<=n)'t\b)?|\S`, 'gu');

/** `example.com`, and the forms in which people write it, such as `*.example.com` or a bare URL. */
const DOMAIN_ENTRY =
  /^(?:https?:\/\/|\*?[.@])?([\p{L}\p{N}\p{M}-]+(?:\.[\p{L}\p{N}\p{M}-]+)+)\/?$/u;
/** Only a word with a dot inside it can hold an address or a host, and most words have none. */
const DOTTED_WORD = /(?<!\S)[^\s.]*\.\S+/g;
const HOST_LIKE = new RegExp(`(?:[.-]|${LETTER})+`, 'gu');
const UNSPACED_HOST_LIKE = /[\p{L}\p{N}\p{M}.-]+/gu;
const ADDRESS_LIKE = /[\p{L}\p{N}\p{M}._%+'@-]+/gu;
const MAX_HOST_LENGTH = 253;

/** Makes spellings equal that differ in letter case, in width or style, or by hidden characters. */
function normalize(text: string): string {
  return foldCase(withoutHiddenCharacters(text).normalize('NFKC')).replaceAll('’', "'");
}

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];
const toUnicode = (host: string) =>
  (host.includes('xn--') && foldCase(domainToUnicode(host))) || host;
const withoutEndDots = (text: string) => text.split('.').filter(Boolean).join('.');

export async function parseBlockList(inputs: readonly string[]): Promise<string[]> {
  checkCount(inputs.length, LIMITS.blockListEntries, ['The block list', 'entries']);
  const rule = { label: 'The entry', max: LIMITS.blockListEntry, trim: true };
  return distinctEntries(await parseEach(inputs, (input) => parseText(input, rule)));
}

/** Drops blank entries and repeats. */
export function distinctEntries(entries: readonly string[]): string[] {
  const byKey = new Map<string, string>();
  for (const entry of entries.filter(hasVisibleText)) {
    const key = normalize(entry);
    if (!byKey.has(key)) byKey.set(key, entry);
  }
  return [...byKey.values()];
}

/** Finds entries in a text, in a time that does not grow with their number. */
export class BlockList {
  readonly #addresses = new Map<string, string>();
  readonly #domains = new Map<string, string>();
  /** By their tokens, joined with spaces. */
  readonly #phrases = new Map<string, string>();
  /** For each first token, how many tokens its phrases have. */
  readonly #phraseLengths = new Map<string, Set<number>>();

  constructor(readonly entries: readonly string[]) {
    for (const entry of entries) this.#add(entry);
  }

  /** Returns an entry that one of the texts matches. A phrase must lie within one text. */
  match(texts: readonly string[]): string | undefined {
    for (const text of texts.map(normalize)) {
      const dotted = text.match(DOTTED_WORD)?.join(' ') ?? '';
      const entry =
        this.#addresses.get(text) ??
        this.#matchAddress(dotted) ??
        this.#matchDomain(dotted) ??
        this.#matchPhrase(text);
      if (entry !== undefined) return entry;
    }
    return undefined;
  }

  #add(entry: string): void {
    const text = normalize(entry);
    const domain = DOMAIN_ENTRY.exec(text)?.[1];
    if (domain) return void this.#domains.set(toUnicode(domain), entry);
    if (isEmail(entry)) return void this.#addresses.set(text, entry);
    const tokens = tokensOf(text);
    const [first = ''] = tokens;
    this.#phrases.set(tokens.join(' '), entry);
    this.#phraseLengths.set(
      first,
      (this.#phraseLengths.get(first) ?? new Set()).add(tokens.length),
    );
  }

  #matchAddress(text: string): string | undefined {
    if (this.#addresses.size === 0 || !text.includes('@')) return undefined;
    const found = (text.match(ADDRESS_LIKE) ?? []).filter((word) => word.includes('@'));
    return found.map((word) => this.#addresses.get(withoutEndDots(word))).find(Boolean);
  }

  #matchDomain(text: string): string | undefined {
    if (this.#domains.size === 0) return undefined;
    // In Chinese or Thai, the letters next to a host may belong to it or to the sentence.
    const found = [HOST_LIKE, UNSPACED_HOST_LIKE].flatMap((pattern) => text.match(pattern) ?? []);
    for (const word of new Set(found)) {
      if (!word.includes('.')) continue;
      const labels = toUnicode(withoutEndDots(word).slice(-MAX_HOST_LENGTH)).split('.');
      for (let start = 0; start < labels.length - 1; start++) {
        const entry = this.#domains.get(labels.slice(start).join('.'));
        if (entry !== undefined) return entry;
      }
    }
    return undefined;
  }

  #matchPhrase(text: string): string | undefined {
    if (this.#phrases.size === 0) return undefined;
    const tokens = tokensOf(text);
    for (const [start, token] of tokens.entries()) {
      for (const length of this.#phraseLengths.get(token) ?? []) {
        const entry = this.#phrases.get(tokens.slice(start, start + length).join(' '));
        if (entry !== undefined) return entry;
      }
    }
    return undefined;
  }
}
