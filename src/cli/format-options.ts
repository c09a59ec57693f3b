import { InvalidArgumentError, Option } from 'commander';
import type { ImportFormat } from '../import-export/formats.ts';

/** The names that `--format` accepts, for both import and export. */
const FORMATS_BY_NAME = new Map<string, ImportFormat>([
  ['wordpress', 'wordpress'],
  ['wxr', 'wordpress'],
  ['ghost', 'ghost'],
  ['blogger', 'blogger'],
  ['medium', 'medium'],
  ['substack', 'substack'],
  ['markdown', 'markdown'],
  ['disqus', 'disqus'],
  ['json', 'json'],
]);

const EXPORT_FORMATS = ['wordpress', 'markdown', 'json'] as const satisfies ImportFormat[];

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

function isExportFormat(format: ImportFormat): format is ExportFormat {
  return EXPORT_FORMATS.some((each) => each === format);
}

export function importFormatOption(): Option {
  const names = [...FORMATS_BY_NAME.keys()];
  return new Option('--format <name>', 'what it is; found by content if left out')
    .choices(names)
    .argParser((name) => parseFormat(name, names));
}

export function exportFormatOption(): Option {
  const names = [...FORMATS_BY_NAME]
    .filter(([, format]) => isExportFormat(format))
    .map(([name]) => name);
  return new Option('--format <name>', 'what to write; by the extension of --out, or else json')
    .choices(names)
    .argParser((name) => {
      const format = parseFormat(name, names);
      if (isExportFormat(format)) return format;
      throw new InvalidArgumentError(
        `That format can be imported but not exported, so choose one of: ${names.join(', ')}.`,
      );
    });
}

/** Returns the format that the end of a path implies, if any. Only Markdown is a folder. */
export function exportFormatOf(path: string): ExportFormat | undefined {
  if (path.endsWith('/')) return 'markdown';
  if (/\.(xml|wxr)$/i.test(path)) return 'wordpress';
  return /\.json$/i.test(path) ? 'json' : undefined;
}

function parseFormat(name: string, choices: readonly string[]): ImportFormat {
  const format = FORMATS_BY_NAME.get(name);
  if (!format) throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  return format;
}
