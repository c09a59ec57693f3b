import type { Command } from 'commander';
import { counted } from '../content/counted.ts';
import { FileRepository } from '../modules/media/storage/file-repository.ts';
import { backUp } from '../platform/db/backup/back-up.ts';
import { BackupFile } from '../platform/db/backup/backup-file.ts';
import type { Manifest } from '../platform/db/backup/backup-format.ts';
import { restore } from '../platform/db/backup/restore.ts';
import type { Database } from '../platform/db/database.ts';
import { emptyBlogNotice, newBlogNotice, noBlogError } from './blog-location.ts';
import { type Contents, contentsOf, guardSavedCopy } from './guard-saved-copy.ts';
import { printNotice } from './terminal.ts';
import { configOf, holdsBlog, requireDatabase, withDatabase } from './with-app.ts';

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('save everything, accounts included, also while the server runs')
    .argument('<file>', 'the file to write, or to replace')
    .action(runBackup);

  program
    .command('restore')
    .description('load a backup into an empty database')
    .argument('<file>', 'a backup from this release or an earlier one')
    .action(runRestore);
}

async function runBackup(path: string, _options: unknown, command: Command): Promise<void> {
  const config = configOf(command);
  await requireDatabase(config);
  const manifest = await withDatabase(config, async (database) => {
    if (!(await holdsBlog(database))) throw noBlogError(config);
    await guardSavedCopy(config, await contentsOf(database), path, contentsOfBackup);
    const saved = await backUp(database, path);
    await noteFilesInS3(database, saved);
    return saved;
  });
  if (rowsIn(manifest, 'authors') === 0) printNotice(emptyBlogNotice(config));
  console.log(`Saved ${summarize(manifest)} to ${path}.`);
}

async function runRestore(path: string, _options: unknown, command: Command): Promise<void> {
  const config = configOf(command);
  // Open the file first, so that a bad file does not even create a data folder.
  const backup = await BackupFile.open(path);
  try {
    await withDatabase(config, async (database) => {
      const isNew = !(await holdsBlog(database));
      await restore(database, backup);
      if (isNew) printNotice(newBlogNotice(config));
      await noteFilesInS3(database, backup.manifest);
    });
  } finally {
    await backup.close();
  }
  console.log(`Restored ${summarize(backup.manifest)}, as of ${backup.manifest.createdAt}.`);
}

async function noteFilesInS3({ runner }: Database, manifest: Manifest): Promise<void> {
  // A database of an earlier release has no such table.
  if (rowsIn(manifest, 'media_files') === 0) return;
  for (const { store, uploads } of await new FileRepository(runner).uploadsInS3()) {
    printNotice(
      `The backup has the records of ${counted(uploads, 'upload')} but not the bytes, which were stored in ${store}. Back up that bucket too, or the copy of it that MEDIA_URL names. A restored blog needs MEDIA_URL to reach them.`,
    );
  }
}

async function contentsOfBackup(path: string): Promise<Contents> {
  const backup = await BackupFile.open(path);
  await backup.close();
  const has = (table: string) => rowsIn(backup.manifest, table) > 0;
  return { hasAuthors: has('authors'), hasPosts: has('posts') };
}

function rowsIn({ tables }: Manifest, table: string): number {
  return tables.find(({ name }) => name === table)?.rows ?? 0;
}

function summarize(manifest: Manifest): string {
  const counts = ['post', 'comment', 'author'].map((noun) =>
    counted(rowsIn(manifest, `${noun}s`), noun),
  );
  const uploads = rowsIn(manifest, 'media');
  if (uploads > 0) counts.push(counted(uploads, 'upload'));
  return new Intl.ListFormat('en-GB').format(counts);
}
