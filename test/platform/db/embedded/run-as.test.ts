import { chownSync, mkdirSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openDataFolder } from '../../../../src/platform/db/embedded/data-folder.ts';
import { chooseRunAs } from '../../../../src/platform/db/embedded/run-as.ts';
import { tempFolder } from '../../../support/cleanup.ts';

const NOBODY = 65534;

/** A private data folder whose cluster belongs to another user. */
async function folderWithBackups(mode) {
  const folder = await openDataFolder(tempFolder());
  mkdirSync(folder.cluster);
  chownSync(folder.cluster, NOBODY, NOBODY);
  mkdirSync(folder.backups, { mode });
  return folder;
}

describe.runIf(process.getuid?.() === 0)('as root, a private data folder with backups', () => {
  it("is opened to PostgreSQL's user", async () => {
    const folder = await folderWithBackups(0o700);
    await chooseRunAs(folder, '/');
    expect(statSync(folder.root).mode & 0o777).toBe(0o701);
  });

  it('stays closed if others could then enter the backups', async () => {
    const folder = await folderWithBackups(0o755);
    await expect(chooseRunAs(folder, '/')).rejects.toThrow('cannot reach');
  });
});
