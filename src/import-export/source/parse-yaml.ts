import { Lexer, parseDocument } from 'yaml';

/** The parser needs up to a few kilobytes per token. The limit allows about 10,000 lines. */
const MAX_TOKENS = 100_000;

export class YamlSyntaxError extends SyntaxError {
  constructor(readonly line: number) {
    super(`Invalid YAML at line ${line}`);
  }
}

/** Whether `parseYaml` can read the source in a bounded amount of memory. */
export function isYamlWithinLimit(source: string): boolean {
  if (source.length <= MAX_TOKENS / 2) return true;
  const tokens = new Lexer().lex(source);
  for (let count = 0; count <= MAX_TOKENS; count++) {
    if (tokens.next().done) return true;
  }
  return false;
}

/** Parses YAML as site generators do. Throws a `YamlSyntaxError` with the first error's line. */
export function parseYaml(source: string): unknown {
  const document = parse(source);
  const [error] = document.errors;
  if (!error) return document.toJS();

  // The generators' parsers let a quoted string or a [list] continue on an unindented line.
  const indented = parse(source.replace(/\n(?=\S)(?![\w-]+ *:(?:\s|$)|[-#])/g, '\n '));
  if (indented.errors.length === 0) return indented.toJS();
  throw new YamlSyntaxError(source.slice(0, error.pos[0]).split('\n').length);
}

function parse(source: string) {
  return parseDocument(source, {
    // Scalars stay strings, which preserves the title 1.10 and the slug 007, and adds no time zone.
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    uniqueKeys: false,
    logLevel: 'error',
    // Pretty errors search the whole line for each error, and one line can have thousands.
    prettyErrors: false,
  });
}
