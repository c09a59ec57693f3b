import { visit } from 'jsonc-parser';
import { ExplainedError } from '../../domain/errors.ts';

/**
 * Parses JSON that starts at `firstLine` of the file at `path`. A failure names the line and column,
 * and unlike that of `JSON.parse` quotes nothing: an export can hold passwords.
 */
export function parseJson(text: string, path: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { line, column } = firstMistake(text);
    throw new ExplainedError(
      `${path} is not valid JSON at line ${firstLine + line}, column ${column + 1}: ` +
        'it is cut short or damaged, so export it again.',
    );
  }
}

function firstMistake(text: string): { line: number; column: number } {
  let place = { line: 0, column: 0 };
  try {
    const onError = (...[, , , line, column]: [unknown, number, number, number, number]) => {
      place = { line, column };
      throw new SyntaxError();
    };
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Throwing is the only way to end a visit early.
  }
  return place;
}
