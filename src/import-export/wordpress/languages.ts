// qTranslate and its successors keep every translation in one field, as in `[:en]Yes[:de]Ja[:]`.

const MARK = /\[:([a-z]{2})?\]|\{:([a-z]{2})?\}|<!--:([a-z]{2})?-->/;
/** Ruby's `params[:id]` looks like a mark, so one in brackets counts only at the start of a field. */
const HAS_MARKS = /^\s*(?:<p>|<!-- wp:[^>]*>|\s){0,5}[[{]:[a-z]{2}[\]}]|<!--:[a-z]{2}-->/;

/** The languages for which the field has any text, in its order. None if it has no marks. */
export function languagesOf(field: string | undefined): string[] {
  const filled = partsOf(field ?? '').filter(({ text }) => text.trim() !== '');
  return [...new Set(filled.flatMap(({ language }) => language ?? []))];
}

/** The field in `language`, or else in the first that it has. Text outside the marks is in every language. */
export function inLanguage(field: string, language: string | undefined): string {
  if (!HAS_MARKS.test(field)) return field;
  const languages = languagesOf(field);
  const chosen = languages.find((it) => it === language) ?? languages[0];
  const parts = partsOf(field).filter((part) => (part.language ?? chosen) === chosen);
  return parts.map(({ text }) => text).join('');
}

function partsOf(field: string): { language?: string; text: string }[] {
  if (!HAS_MARKS.test(field)) return [];
  const [first = '', ...rest] = field.split(MARK);
  const parts: { language?: string; text: string }[] = [{ text: first }];
  // Each mark adds its three groups, and then the text after it.
  for (let at = 0; at < rest.length; at += 4)
    parts.push({ language: rest.slice(at, at + 3).find(Boolean), text: rest[at + 3] ?? '' });
  return parts;
}
