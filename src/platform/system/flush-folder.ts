import { open } from 'node:fs/promises';

/** Flushes a folder's entries to disk, so that a rename in it survives a power cut. */
export async function flushFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(path);
  await handle.sync().finally(() => handle.close());
}
