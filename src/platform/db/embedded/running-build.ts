import { readFile } from 'node:fs/promises';
import { isNpmCopy } from './binaries.ts';
import type { DataFolder } from './data-folder.ts';
import { POSTGRES_MAJOR } from './installation.ts';

/** Reads which programs are running from the command line that PostgreSQL saved at start-up. */
export async function readRunningBuild(
  folder: DataFolder,
): Promise<{ bin: string; version: string }> {
  const command = await readFile(folder.commandFile, 'utf8');
  return {
    bin: /^(.*?)[\\/][^\\/]+ "-D" /s.exec(command)?.[1] ?? 'an unknown folder',
    // Inkgraph 0.2 starts PostgreSQL without the setting.
    version: /"--inkgraph\.version=([\w.]+)"/.exec(command)?.[1] ?? POSTGRES_MAJOR,
  };
}

export async function describeRunningBuild(folder: DataFolder): Promise<string> {
  const { bin, version } = await readRunningBuild(folder);
  return `PostgreSQL ${version} (${isNpmCopy(bin) ? 'npm copy' : bin})`;
}
