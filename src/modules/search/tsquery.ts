import { RELATED } from '../../content/search/passages.ts';
import type { Clause, SearchQuery } from '../../content/search/search-query.ts';

/** A query as `tsquery` literals. The first three lists have an entry for each required clause. */
export interface TsQueries {
  /** Matches the clause as it was spelt. */
  readonly exact: readonly string[];
  /** Also matches its stems. */
  readonly stemmed: readonly string[];
  /** Also matches longer words, if the clause is a prefix. */
  readonly prefixed: readonly string[];
  /** Each of these has every clause, in the form of the list with the same name. */
  readonly everyExact: string;
  readonly everyStemmed: string;
  readonly everyPrefixed: string;
  /** Every clause as spelt, one after the other. */
  readonly inARow: string;
  readonly anyPrefixed: string;
  readonly anyStemmed: string;
  /** Null if nothing is excluded. */
  readonly anyExcluded: string | null;
}

export function toTsQueries({ required, excluded }: SearchQuery): TsQueries {
  const exact = required.map((clause) => anyOf(exactForms(clause)));
  const stemmed = required.map((clause) => anyOf(stemmedForms(clause)));
  const prefixed = required.map((clause) => anyOf(prefixedForms(clause)));
  return {
    exact,
    stemmed,
    prefixed,
    everyExact: join(exact, '&'),
    everyStemmed: join(stemmed, '&'),
    everyPrefixed: join(prefixed, '&'),
    inARow: join(exact, '<->'),
    anyPrefixed: anyOf(prefixed),
    anyStemmed: anyOf(stemmed),
    anyExcluded: anyOf(excluded.flatMap(exactForms)) || null,
  };
}

function exactForms({ spellings, formerSpelling }: Clause): string[] {
  // In the rows that release 0.2 wrote, and only there, words have weight D. This finds a post that
  // has yet to be rendered again.
  const former = formerSpelling ? [phrase(formerSpelling, ':D')] : [];
  return [...spellings.map((lexemes) => phrase(lexemes)), ...former];
}

/** A word that is its own stem has no related lexeme, so each stem is also sought as a word. */
function stemmedForms(clause: Clause): string[] {
  const stems = clause.stems.flatMap((stem) => [`'${stem}'`, `'${RELATED}${stem}'`]);
  return [...exactForms(clause), ...stems];
}

function prefixedForms(clause: Clause): string[] {
  const prefixes = clause.prefixes.map((lexemes) => `${phrase(lexemes)}:*`);
  return [...stemmedForms(clause), ...prefixes];
}

function phrase(lexemes: readonly string[], weight = ''): string {
  return lexemes.map((lexeme) => `'${lexeme}'${weight}`).join(' <-> ');
}

function anyOf(literals: readonly string[]): string {
  return [...new Set(literals)].join(' | ');
}

function join(literals: readonly string[], operator: '&' | '<->'): string {
  return literals.map((literal) => `(${literal})`).join(` ${operator} `);
}
