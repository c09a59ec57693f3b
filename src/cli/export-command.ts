import { extname, relative, sep } from 'node:path';
import type { Command } from 'commander';
import { counted } from '../content/counted.ts';
import { ExplainedError } from '../domain/errors.ts';
import type { BlogExport } from '../import-export/blog-model.ts';
import { ImportReport } from '../import-export/import/import-report.ts';
import { emptyBlogNotice } from './blog-location.ts';
import {
  requireNewOrEmpty,
  writeToStandardOutput,
  writeWholeFile,
  writeWholeFolder,
} from './export-output.ts';
import { type ExportFormat, exportFormatOf, exportFormatOption } from './format-options.ts';
import { type Contents, contentsOf, guardSavedCopy } from './guard-saved-copy.ts';
import { printNotice } from './terminal.ts';
import { configOf, withExistingBlog } from './with-app.ts';

interface ExportFlags {
  format?: ExportFormat;
  out?: string;
  mediaDir?: string;
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write the blog out, without passwords or tokens')
    .addOption(exportFormatOption())
    .option('--out <path>', 'a file, or for markdown a new folder (default: standard output)')
    .option(
      '--media-dir <path>',
      'a new folder for the uploaded files (default: they are left out)',
    )
    .action(runExport);
}

async function runExport(flags: ExportFlags, command: Command): Promise<void> {
  const { out, mediaDir } = flags;
  const format = flags.format ?? exportFormatOf(out ?? '');
  const write = await chooseWriter(format ?? 'json', flags);
  const config = configOf(command);
  if (mediaDir !== undefined) await requireNewOrEmpty(mediaDir);
  let missing: string[] = [];
  await withExistingBlog(config, async ({ database, services }) => {
    const contents = await contentsOf(database);
    if (out !== undefined) await guardSavedCopy(config, contents, out, contentsOfExport);
    await services.exports.run(async (blog) => {
      // A Markdown export comes first, because it needs an empty folder and --media-dir may be
      // inside that. Other formats come last, so that a failed upload leaves the old file in place.
      if (format === 'markdown') await write(blog);
      missing = await writeUploads(blog, mediaDir);
      if (format !== 'markdown') await write(blog);
    });
    if (!contents.hasAuthors) printNotice(emptyBlogNotice(config));
  });
  if (missing.length > 0) {
    throw new ExplainedError(
      `The export is written, but the bytes of ${counted(missing.length, 'upload')} are missing from their store:\n${missing.join('\n')}`,
    );
  }
  if (out === undefined) return;
  if (!format && extname(out)) {
    printNotice(`${out} holds JSON: for another format, name it with --format.`);
  }
  console.log(`Exported the blog to ${out}.`);
}

/** Returns the paths of the uploads that have no bytes to write. */
async function writeUploads(blog: BlogExport, folder: string | undefined): Promise<string[]> {
  const missing: string[] = [];
  async function* present() {
    for await (const { path, content } of blog.files) {
      if (content) yield { path, content };
      else missing.push(path);
    }
  }
  const count = blog.site.uploads?.length ?? 0;
  if (folder !== undefined) await writeWholeFolder(folder, present());
  else if (count > 0)
    printNotice(
      `The export lacks the bytes of ${counted(count, 'upload')}: to write them too, give --media-dir.`,
    );
  return missing;
}

async function chooseWriter(
  format: ExportFormat,
  { out, mediaDir }: ExportFlags,
): Promise<(blog: BlogExport) => Promise<void>> {
  const { writeJson, writeMarkdown, writeWordPress } = await import('../import-export/formats.ts');
  if (format === 'markdown') {
    if (!out) throw new ExplainedError('A Markdown export is a folder: name one with --out.');
    const mediaFolder = mediaDir && relative(out, mediaDir).replaceAll(sep, '/');
    return (blog) => writeWholeFolder(out, writeMarkdown(blog, mediaFolder));
  }
  const toText = format === 'json' ? writeJson : writeWordPress;
  return (blog) =>
    out === undefined ? writeToStandardOutput(toText(blog)) : writeWholeFile(out, toText(blog));
}

async function contentsOfExport(path: string): Promise<Contents> {
  const { findReader } = await import('../import-export/formats.ts');
  const read = await findReader(path);
  let hasAuthors = false;
  for await (const item of read(path, { notes: new ImportReport() })) {
    if (item.type === 'site') continue;
    if (item.type !== 'author') return { hasAuthors: true, hasPosts: true };
    hasAuthors = true;
  }
  return { hasAuthors, hasPosts: false };
}
