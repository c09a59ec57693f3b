import { extname } from 'node:path';
import { createScanner } from 'jsonc-parser';
import { parse as parseToml, TomlError } from 'smol-toml';
import { ExplainedError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseJson } from '../source/parse-json.ts';
import { EmptyFileError, readText } from '../source/text-file.ts';
import { hasBoundedSize } from './data-size.ts';
import { isData, type Data } from './fields.ts';
import { isYamlWithinLimit, parseYaml, YamlSyntaxError } from './parse-yaml.ts';
import { scriptData } from './script-data.ts';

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

/** Reads a configuration or data file, in the language that its extension names. */
export async function readDataFile(path: string): Promise<Data> {
  try {
    const text = await readText(path, { maxBytes: LIMITS.importJsonBytes });
    return parseData(text, extname(path).slice(1).toLowerCase(), path);
  } catch (error) {
    if (error instanceof EmptyFileError) return {};
    throw error;
  }
}

function parseData(source: string, language: string, name: string): Data {
  let value: unknown;
  try {
    value = parseValue(source, language, name) ?? {};
  } catch (error) {
    if (error instanceof ExplainedError) throw error;
    const hasLine = error instanceof TomlError || error instanceof YamlSyntaxError;
    const place = hasLine ? ` at line ${error.line}` : '';
    throw new ExplainedError(`${name} has invalid ${language.toUpperCase()}${place}: correct it.`);
  }
  if (!hasBoundedSize(value, source.length)) throw tooLarge(name);
  if (isData(value)) return value;
  throw new ExplainedError(
    `${name} has no named fields where it should: write them as name and value.`,
  );
}

function parseValue(source: string, language: string, name: string): unknown {
  if (language === 'json') return parseJson(source, name);
  if (language === 'toml') return parseToml(source);
  if (!/^ya?ml$/.test(language)) return scriptData(source);
  if (!isYamlWithinLimit(source)) throw tooLarge(name);
  return parseYaml(source);
}

function tooLarge(name: string): ExplainedError {
  return new ExplainedError(
    `${name} has fields that are too many, nested too deeply or repeated without end: simplify them.`,
  );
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
