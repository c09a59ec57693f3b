import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Author } from '../authors/author.ts';
import { ExplainedError } from '../domain/errors.ts';
import { isWebUrl } from '../domain/web-url.ts';
import type { Services } from '../services.ts';
import type { BlogExport } from '../transfer/blog-model.ts';
import type { ImportFormat } from '../transfer/formats.ts';
import { describeImport } from './describe-import.ts';
import { writeToStandardOutput, writeWholeFile, writeWholeFolder } from './export-output.ts';
import { printable, withProgress } from './terminal.ts';
import { configOf, requireDatabase, withApp } from './with-app.ts';

interface ImportFlags {
  format?: ImportFormat | 'wxr';
  author?: string;
  baseUrl?: string;
  dryRun?: boolean;
  json?: boolean;
}

const IMPORT_FORMATS = ['wordpress', 'wxr', 'ghost', 'markdown', 'disqus', 'json'];
const EXPORT_FORMATS = ['json', 'wxr', 'markdown'] as const;

interface ExportFlags {
  format: (typeof EXPORT_FORMATS)[number];
  out?: string;
}

export function addTransferCommands(program: Command): void {
  program
    .command('import')
    .description('read a blog in; all or nothing, and a second run adds only what is new')
    .argument('<path>', 'an export file, or a folder of Markdown')
    .addOption(
      new Option('--format <name>', 'what it is; found by content if left out').choices(
        IMPORT_FORMATS,
      ),
    )
    .option('--author <e-mail>', 'who gets posts that name no author (default: a new author)')
    .option('--base-url <url>', 'the old site, for relative addresses', parseBaseUrl)
    .option('--dry-run', 'give the report, and write nothing')
    .option('--json', 'give the report as JSON')
    .action(runImport);

  program
    .command('export')
    .description('write the blog out, without passwords or tokens')
    .addOption(
      new Option('--format <name>', 'what to write').choices(EXPORT_FORMATS).default('json'),
    )
    .option('--out <path>', 'a file, or for markdown a new folder (default: standard output)')
    .action(runExport);
}

function parseBaseUrl(text: string): string {
  if (isWebUrl(text)) return text;
  throw new InvalidArgumentError('It must start with http:// or https://.');
}

async function runImport(path: string, flags: ImportFlags, command: Command): Promise<void> {
  const { format, author, baseUrl, dryRun } = flags;
  const { findReader } = await import('../transfer/formats.ts');
  const read = await findReader(path, format === 'wxr' ? 'wordpress' : format);
  const report = await withApp(command, async ({ services }) => {
    const owner = author === undefined ? null : await findOwner(services, author);
    return withProgress('Importing', (onProgress) =>
      services.imports.run((notes) => read(path, { notes, baseUrl, onProgress }), {
        ownerId: owner?.id,
        dryRun,
      }),
    );
  });
  console.log(
    printable(flags.json ? JSON.stringify(report, null, 2) : describeImport(report, flags)),
  );
}

async function findOwner({ reads }: Services, email: string): Promise<Author> {
  const account = await reads.authors.accountByEmail(email);
  if (account) return account.author;
  throw new ExplainedError(
    `--author names ${email}, who has no account: make one with "inkgraph author add".`,
  );
}

async function runExport(flags: ExportFlags, command: Command): Promise<void> {
  const write = await chooseWriter(flags);
  await requireDatabase(configOf(command), 'export');
  await withApp(command, ({ services }) => services.exports.run(write));
  if (flags.out !== undefined) console.log(`Exported the blog to ${flags.out}.`);
}

async function chooseWriter({
  format,
  out,
}: ExportFlags): Promise<(blog: BlogExport) => Promise<void>> {
  const { writeJson, writeMarkdown, writeWordPress } = await import('../transfer/formats.ts');
  if (format === 'markdown') {
    if (!out) throw new ExplainedError('A Markdown export is a folder: name one with --out.');
    return (blog) => writeWholeFolder(out, writeMarkdown(blog));
  }
  const toText = format === 'json' ? writeJson : writeWordPress;
  return (blog) =>
    out === undefined ? writeToStandardOutput(toText(blog)) : writeWholeFile(out, toText(blog));
}
