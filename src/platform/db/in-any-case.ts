import { type SQL, sql, type SQLWrapper } from './drizzle.ts';

/** Letters that have more than two forms. */
const CASE_FAMILIES = ['iIİı', 'σςΣ', 'ßẞ'];

/** A regular expression for the text in any letter case. `lower` would depend on the database's locale. */
export function inAnyCase(text: string): string {
  const escape = (character: string) =>
    `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`;
  return Array.from(text.toWellFormed(), (character) => {
    const cases = [character, character.toLowerCase(), character.toUpperCase()].filter(
      (it) => [...it].length === 1,
    );
    const family = CASE_FAMILIES.find((letters) => letters.includes(character)) ?? cases;
    return `[${Array.from(family, escape).join('')}]`;
  }).join('');
}

/** The value for the `patterns` of `hasEveryWord`. */
export function wordPatterns(text: string): string[] {
  return text.split(/\s+/).map(inAnyCase);
}

/** Whether each word is somewhere in one of the texts. No index helps with this. */
export function hasEveryWord(texts: readonly SQLWrapper[], patterns: SQLWrapper): SQL {
  return sql`concat_ws(' ', ${sql.join([...texts], sql`, `)}) ~ all(${patterns}::text[])`;
}
