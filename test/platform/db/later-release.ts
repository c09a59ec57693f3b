import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../../src/platform/system/package-files.ts';
import { tempFolder } from '../../support/cleanup.ts';

/** A copy of the built package with one more migration, as options for `runCli`. */
export function laterRelease(...statements) {
  const root = tempFolder();
  for (const part of ['dist', 'drizzle', 'package.json', 'schema.graphql']) {
    cpSync(packageFile(part), join(root, part), { recursive: true });
  }
  symlinkSync(packageFile('node_modules'), join(root, 'node_modules'), 'junction');

  const journalPath = join(root, 'drizzle/meta/_journal.json');
  const journal = JSON.parse(readFileSync(journalPath, 'utf8'));
  journal.entries.push({ ...journal.entries.at(-1), idx: journal.entries.length, tag: 'later' });
  writeFileSync(journalPath, JSON.stringify(journal));
  writeFileSync(join(root, 'drizzle/later.sql'), statements.join('--> statement-breakpoint\n'));
  return { main: join(root, 'dist/cli/main.js') };
}
