#!/usr/bin/env node
import { Command } from 'commander';
import { ExplainedError } from '../domain/errors.ts';
import { StoreFailure } from '../modules/media/storage/store-errors.ts';
import { packageVersion } from '../platform/system/package-files.ts';
import { addAccountCommands } from './account-commands.ts';
import { addBackupCommands } from './backup-commands.ts';
import { addExportCommand } from './export-command.ts';
import { addImportCommand } from './import-command.ts';
import { InterruptedError } from './interruptible.ts';
import { addMediaCommands } from './media-commands.ts';
import { addRerenderCommand } from './rerender-command.ts';
import { addServeCommands } from './serve-commands.ts';
import { printable } from './terminal.ts';

const program = new Command('inkgraph')
  .description('A GraphQL server for a blog. Settings come from the environment and from .env.')
  .version(packageVersion())
  .option('--data-dir <path>', 'the folder of the embedded database (default: DATA_DIR, ./data)')
  .configureHelp({ showGlobalOptions: true });

addServeCommands(program);
addAccountCommands(program);
addImportCommand(program);
addExportCommand(program);
addBackupCommands(program);
addMediaCommands(program);
addRerenderCommand(program);

try {
  await program.parseAsync();
} catch (thrown) {
  // The API hides why a file store failed, but the operator may see the cause.
  const error = thrown instanceof StoreFailure ? thrown.cause : thrown;
  const message = error instanceof Error ? error.message : String(error);
  console.error(
    printable(error instanceof ExplainedError ? message : `Unexpected error: ${message}`),
  );
  process.exitCode = error instanceof InterruptedError ? error.exitCode : 1;
  // Interrupted work may be stuck, and would keep the process alive.
  if (error instanceof InterruptedError) setTimeout(() => process.exit(), 1_000).unref();
}
