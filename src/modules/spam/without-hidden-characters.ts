const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const STACKED_MARKS = /([\p{M}\uff9e\uff9f]{4})[\p{M}\uff9e\uff9f]+/gu;

/**
 * Removes invisible characters, and the combining marks of a run beyond the fourth. Call it before
 * Unicode normalization, which sorts such a run in quadratic time. The filter's stored features are
 * made from its result: see features.ts before changing it.
 */
export function withoutHiddenCharacters(text: string): string {
  return text.replace(INVISIBLE, '').replace(STACKED_MARKS, '$1');
}
