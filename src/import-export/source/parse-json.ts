import { visit } from 'jsonc-parser';
import type { z } from 'zod';
import { ExplainedError } from '../../domain/errors.ts';

/**
 * Parses JSON that starts at `firstLine` of the file at `path`. An error names the line and column.
 * Unlike the error of `JSON.parse`, it quotes no text, because an export can contain passwords.
 */
export function parseJson(text: string, path: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { line, column } = findSyntaxError(text);
    throw new ExplainedError(
      `${path} is not valid JSON at line ${firstLine + line}, column ${column + 1}: ` +
        'it is cut short or damaged, so export it again.',
    );
  }
}

/** Parses optional JSON. Returns undefined if it is missing, invalid or of another shape. */
export function parseJsonAs<T>(json: string | undefined, schema: z.ZodType<T>): T | undefined {
  if (json === undefined) return undefined;
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

function findSyntaxError(text: string): { line: number; column: number } {
  let position = { line: 0, column: 0 };
  try {
    const onError = (...[, , , line, column]: [unknown, number, number, number, number]) => {
      position = { line, column };
      throw new SyntaxError();
    };
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Throwing is the only way to end a visit early.
  }
  return position;
}
