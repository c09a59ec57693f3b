import type { Command } from 'commander';
import { backUp } from '../db/backup/back-up.ts';
import { BackupFile } from '../db/backup/backup-file.ts';
import type { Manifest } from '../db/backup/backup-format.ts';
import { restore } from '../db/backup/restore.ts';
import { configOf, requireDatabase, withDatabase } from './with-app.ts';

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
  await requireDatabase(config, 'back up');
  const manifest = await withDatabase(config, (database) => backUp(database, path));
  console.log(`Saved ${summarize(manifest)} to ${path}.`);
}

async function runRestore(path: string, _options: unknown, command: Command): Promise<void> {
  const config = configOf(command);
  // First, so that a bad file does not even make a data folder.
  const backup = await BackupFile.open(path);
  try {
    await withDatabase(config, (database) => restore(database, backup));
  } finally {
    await backup.close();
  }
  console.log(`Restored ${summarize(backup.manifest)}, as of ${backup.manifest.createdAt}.`);
}

function summarize({ tables }: Manifest): string {
  const count = (noun: string) => {
    const rows = tables.find(({ name }) => name === `${noun}s`)?.rows ?? 0;
    return `${rows.toLocaleString('en')} ${noun}${rows === 1 ? '' : 's'}`;
  };
  return `${count('post')}, ${count('comment')} and ${count('author')}`;
}
