import { type Command, InvalidArgumentError } from 'commander';
import type { App } from '../app.ts';
import type { Config } from '../config.ts';
import { ExplainedError } from '../domain/errors.ts';
import { isWebUrl } from '../domain/web-url.ts';
import type { BlogItem, ImportNotes } from '../import-export/blog-model.ts';
import type { ImportFormat } from '../import-export/formats.ts';
import { ImportReport } from '../import-export/import/import-report.ts';
import { isFolder } from '../import-export/source/folder-files.ts';
import type { Author } from '../modules/authors/author.ts';
import { blogLocation, noBlogError } from './blog-location.ts';
import { describeImport } from './describe-import.ts';
import { importFormatOption } from './format-options.ts';
import { watchForStop } from './interruptible.ts';
import { logEveryFewSeconds, printable, withProgress } from './terminal.ts';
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
  downloadMedia?: boolean;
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
    .description('read a blog in, with its pictures; a second run adds only what is missing')
    .argument('<path>', "an export, as a file, a zip or a folder, or a static site's folder")
    .addOption(importFormatOption())
    .option('--author <e-mail>', 'who gets posts that name no author (default: a new author)')
    .option(
      '--base-url <url>',
      'the old site, for relative addresses and for downloads',
      parseBaseUrl,
    )
    .option(
      '--media-dir <path>',
      "a folder with the old site's uploads, or one that export --media-dir wrote",
      parseFolder,
    )
    .option('--download-media', 'fetch pictures and files from the old site')
    .option('--settings', "also apply the site's title, language, time zone and address patterns")
    .option('--dry-run', 'give the report, and write nothing')
    .option('--json', 'give the report as JSON')
    .action(runImport);
}

function parseBaseUrl(text: string): string {
  if (isWebUrl(text)) return text;
  throw new InvalidArgumentError('It must start with http:// or https://.');
}

function parseFolder(path: string): string {
  if (isFolder(path)) return path;
  throw new InvalidArgumentError('There is no such folder.');
}

async function runImport(path: string, flags: ImportFlags, command: Command): Promise<void> {
  const { withSource } = await import('../import-export/open-source.ts');
  // Readers put this address into posts, so only downloads get its password.
  const baseUrl = flags.baseUrl?.replace(/^([^/]*\/\/)[^/?#]*@/, '$1');
  const report = await withSource(path, { format: flags.format, onUnpack: watchForStop }, (read) =>
    importInto(
      configOf(command),
      (notes, onProgress) => read({ notes, baseUrl, onProgress }),
      flags,
    ),
  );
  console.log(
    printable(flags.json ? JSON.stringify(report, null, 2) : describeImport(report, flags)),
  );
}

function importInto(config: Config, source: BlogSource, flags: ImportFlags): Promise<ImportReport> {
  const { author, dryRun } = flags;
  const work = async (app: App) => {
    const owner = author === undefined ? null : await findOwner(app, author);
    const logProgress = logEveryFewSeconds();
    return withProgress('Importing', (onProgress) =>
      app.services.imports.run((notes) => source(notes, onProgress), {
        ownerId: owner?.id,
        appliesSettings: flags.settings,
        mediaDir: flags.mediaDir,
        downloadsMedia: flags.downloadMedia,
        baseUrl: flags.baseUrl,
        dryRun,
        onFileProgress(share, files) {
          const label = `Copying files (${files.toLocaleString('en')} so far)`;
          onProgress(share, label);
          if (files > 0) logProgress(`${label}… ${Math.floor(share * 99)}%`);
        },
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
