import { readFile } from 'node:fs/promises';
import { isNpmCopy } from './binaries.ts';
import type { DataFolder } from './data-folder.ts';
import { POSTGRES_MAJOR } from './installation.ts';

interface RunningBuild {
  readonly bin: string;
  readonly version: string;
}

/**
 * A setting that does nothing but put the version on the command line. A process that joins later
 * cannot ask the program, which may have been upgraded on disk meanwhile.
 */
export function versionSetting(version: string): Record<string, string> {
  return { 'inkgraph.version': version };
}

/** Which programs run on the folder, from the command line that PostgreSQL saves at its start. */
export async function readRunningBuild(folder: DataFolder): Promise<RunningBuild> {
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
