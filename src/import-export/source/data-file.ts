import { extname } from 'node:path';
import { parse as parseToml, TomlError } from 'smol-toml';
import { ExplainedError } from '../../domain/errors.ts';
import { hasBoundedSize } from './data-size.ts';
import { type Data, isData } from './fields.ts';
import { parseJson } from './parse-json.ts';
import { isYamlWithinLimit, parseYaml, YamlSyntaxError } from './parse-yaml.ts';
import { scriptData } from './script-data.ts';
import { readText } from './text-file.ts';

/** Reads a configuration or data file, in the language that its extension names. */
export async function readDataFile(path: string, language?: string): Promise<Data> {
  return requireData(await readDataValue(path, language), path);
}

/** Like `readDataFile`, for a file that may hold a list. */
export async function readDataValue(
  path: string,
  language = extname(path).slice(1).toLowerCase(),
): Promise<unknown> {
  const text = await readText(path, { mayBeEmpty: true });
  return text.trim() === '' ? {} : parseChecked(text, language, path);
}

/** `name` names the file in errors. */
export function parseData(source: string, language: string, name: string): Data {
  return requireData(parseChecked(source, language, name), name);
}

function requireData(value: unknown, name: string): Data {
  if (isData(value)) return value;
  throw new ExplainedError(
    `${name} has no named fields where it should: write them as name and value.`,
  );
}

function parseChecked(source: string, language: string, name: string): unknown {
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
  return value;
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
