import { Lexer, parseDocument } from 'yaml';

/** The parser needs up to some kilobytes for each token. This is about 10,000 lines of fields. */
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

/** Reads YAML as the site generators do. Throws a `YamlSyntaxError` with the first mistake's line. */
export function parseYaml(source: string): unknown {
  const document = parse(source);
  const [mistake] = document.errors;
  if (!mistake) return document.toJS();

  // The generators' parsers let a quoted text or a [list] go on in the first column.
  const indented = parse(source.replace(/\n(?=\S)(?![\w-]+ *:(?:\s|$)|[-#])/g, '\n '));
  if (indented.errors.length === 0) return indented.toJS();
  throw new YamlSyntaxError(source.slice(0, mistake.pos[0]).split('\n').length);
}

function parse(source: string) {
  return parseDocument(source, {
    // Every scalar stays text, so that the title 1.10 and the slug 007 survive and no date gets a zone.
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    uniqueKeys: false,
    logLevel: 'error',
    // It would search the whole line for each mistake, and one line can have thousands.
    prettyErrors: false,
  });
}
