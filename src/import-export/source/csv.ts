import { CsvError, parse } from 'csv-parse/sync';
import { ExplainedError } from '../../domain/errors.ts';
import { countChar, readText } from './text-file.ts';

/** Blank cells are absent. The names of the columns are in lower case, with `_` for spaces. */
export type CsvRow = Partial<Record<string, string>>;

const DELIMITERS = [',', ';', '\t', '|'];

/**
 * Reads a table, also after a spreadsheet has saved it. The header is the first line that has the
 * column `keyColumn`, and gives the delimiter. Throws an `ExplainedError` with the line if it is broken.
 */
export async function readCsv(path: string, keyColumn: string): Promise<CsvRow[]> {
  const text = await readText(path);
  const lines = text.split('\n');
  const hasKey = (line: string) => line.split(/[,;\t|"]/).some((it) => nameOf(it) === keyColumn);
  const header = lines.findIndex(hasKey);
  if (header < 0) {
    throw new ExplainedError(`${path} has no column ${keyColumn}: export it again.`);
  }
  const count = (delimiter: string) => countChar(lines[header] ?? '', delimiter);
  try {
    // Blank lines in place of those above the header keep the parser's line numbers right.
    const rows = parse<CsvRow>(lines.fill('', 0, header).join('\n'), {
      columns: (names: string[]) => names.map(nameOf),
      delimiter: DELIMITERS.reduce((best, it) => (count(it) > count(best) ? it : best)),
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      trim: true,
    });
    return rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, cell]) => cell)));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const problem = error.code.includes('QUOTE')
      ? 'a quotation mark is missing or misplaced'
      : 'the row does not have as many cells as the header';
    throw new ExplainedError(
      `${path} is broken at line ${String(error.lines)}: ${problem}; export it again.`,
    );
  }
}

function nameOf(heading: string): string {
  return heading.trim().toLowerCase().replace(/\s+/g, '_');
}
