import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import type { App } from '../app.ts';
import type { Config } from '../config.ts';
import { ExplainedError } from '../domain/errors.ts';
import { isWebUrl } from '../domain/web-url.ts';
import type { BlogItem, ImportNotes } from '../import-export/blog-model.ts';
import type { ImportFormat } from '../import-export/formats.ts';
import { ImportReport } from '../import-export/import/import-report.ts';
import type { Author } from '../modules/authors/author.ts';
import { blogLocation, noBlogError } from './blog-location.ts';
import { describeImport } from './describe-import.ts';
import { importFormatOption } from './format-options.ts';
import { printable, withProgress } from './terminal.ts';
import {
  configOf,
  withExistingBlog,
  withExistingOrTemporaryBlog,
  withNewOrExistingBlog,
} from './with-app.ts';

interface ImportFlags {
  format?: ImportFormat;
  author?: string;
  baseUrl?: string;
  mediaDir?: string;
  settings?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

type BlogSource = (
  notes: ImportNotes,
  onProgress: (fraction: number) => void,
) => AsyncIterable<BlogItem>;

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('read a blog in; all or nothing, and a second run adds only what is new')
    .argument('<path>', 'an export file, or a folder of Markdown')
    .addOption(importFormatOption())
    .option('--author <e-mail>', 'who gets posts that name no author (default: a new author)')
    .option('--base-url <url>', 'the old site, for relative addresses', parseBaseUrl)
    .option(
      '--media-dir <path>',
      'the files of a JSON export, as export --media-dir wrote them',
      parseFolder,
    )
    .option('--settings', "also apply the site's settings from a JSON export")
    .option('--dry-run', 'give the report, and write nothing')
    .option('--json', 'give the report as JSON')
    .action(runImport);
}

function parseBaseUrl(text: string): string {
  if (isWebUrl(text)) return text;
  throw new InvalidArgumentError('It must start with http:// or https://.');
}

function parseFolder(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new InvalidArgumentError('There is no such folder.');
}

async function runImport(path: string, flags: ImportFlags, command: Command): Promise<void> {
  const { findReader } = await import('../import-export/formats.ts');
  const read = await findReader(path, flags.format);
  const source: BlogSource = (notes, onProgress) =>
    read(path, { notes, baseUrl: flags.baseUrl, onProgress });
  const report = await importInto(configOf(command), source, flags);
  console.log(
    printable(flags.json ? JSON.stringify(report, null, 2) : describeImport(report, flags)),
  );
}

function importInto(config: Config, source: BlogSource, flags: ImportFlags): Promise<ImportReport> {
  const { author, dryRun } = flags;
  const work = async (app: App) => {
    const owner = author === undefined ? null : await findOwner(app, author);
    return withProgress('Importing', (onProgress) =>
      app.services.imports.run((notes) => source(notes, onProgress), {
        ownerId: owner?.id,
        appliesSettings: flags.settings,
        mediaDir: flags.mediaDir,
        dryRun,
      }),
    );
  };
  if (author !== undefined) return withExistingBlog(config, work);
  if (dryRun) return withExistingOrTemporaryBlog(config, work);
  return withNewOrExistingBlog(config, work, (stop) => checkSource(config, source, stop));
}

/** Reads the source to its end, which throws if it is damaged or cannot start a new blog. */
function checkSource(config: Config, source: BlogSource, stop: AbortSignal): Promise<void> {
  return withProgress('Checking', async (onProgress) => {
    for await (const item of source(new ImportReport(), onProgress)) {
      stop.throwIfAborted();
      // A Disqus import adds comments to existing posts, so it needs an existing blog.
      if (item.type === 'discussion') throw noBlogError(config);
    }
  });
}

async function findOwner({ config, repositories }: App, email: string): Promise<Author> {
  const account = await repositories.authors.accountByEmail(email);
  if (account) return account.author;
  throw new ExplainedError(
    `--author names ${email}, who has no account in ${blogLocation(config)}: make one with "inkgraph author add".`,
  );
}
