import { createScanner } from 'jsonc-parser';
import { ExplainedError } from '../../domain/errors.ts';
import { parseData } from '../source/data-file.ts';
import type { Data } from '../source/fields.ts';

export interface ParsedFile {
  /** Absent if the file has no front matter. */
  readonly language?: string;
  readonly data: Data;
  readonly body: string;
}

// These patterns avoid the `m` flag, with which a U+2028 in a title would end a line.
const OPENING = /^\s*(?:---(?:[ \t]*(yaml|toml|json|js|javascript|node))?|(\+\+\+))[ \t]*(?=\n|$)/;
const CLOSING_DASHES = /\n(?:-{3,}|\.\.\.)[ \t]*(?:\n|$)/;
const CLOSING_PLUSES = /\n\+\+\+[ \t]*(?:\n|$)/;
const JSON_OPENING = /^\s*\{\s*"/;

export function hasFrontMatter(text: string): boolean {
  return OPENING.test(text) || (JSON_OPENING.test(text) && /\S/.test(text.slice(endOfJson(text))));
}

/** Splits the file `name` into front matter and body. Throws an `ExplainedError` if broken. */
export function parseFrontMatter(text: string, name: string): ParsedFile {
  if (JSON_OPENING.test(text)) {
    const end = endOfJson(text);
    const data = parseData(text.slice(0, end), 'json', name);
    return { language: 'json', data, body: text.slice(end) };
  }
  const opening = OPENING.exec(text);
  if (!opening) return { data: {}, body: text };

  const language = opening[2] ? 'toml' : (opening[1] ?? 'yaml');
  const rest = text.slice(opening[0].length);
  const closing = (opening[2] ? CLOSING_PLUSES : CLOSING_DASHES).exec(rest);
  if (!closing) {
    throw new ExplainedError(
      `The front matter of ${name} never ends: close it with a line of ${opening[2] ?? '---'}.`,
    );
  }
  // Leading blank lines make the parser's line numbers match those of the file.
  const source = opening[0].replace(/[^\n]/g, '') + rest.slice(0, closing.index);
  const body = rest.slice(closing.index + closing[0].length);
  return { language, data: parseData(source, language, name), body };
}

function endOfJson(text: string): number {
  const scanner = createScanner(text, true);
  let depth = 0;
  do {
    scanner.scan();
    const character = text[scanner.getTokenOffset()];
    if (character === '{') depth++;
    if (character === '}') depth--;
  } while (depth > 0 && scanner.getPosition() < text.length);
  return scanner.getPosition();
}
