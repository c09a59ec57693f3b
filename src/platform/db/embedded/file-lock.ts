import { closeSync, openSync } from 'node:fs';
import { ExplainedError } from '../../../domain/errors.ts';
import { isSystemError } from '../../system/system-error.ts';

/**
 * A lock that the kernel keeps on an open file. It ends with the last process that has the
 * descriptor, however that process ends, so a crash or a reboot cannot leave a stale one.
 */
export class FileLock {
  private constructor(
    /** A child process that is given this descriptor holds the lock too, as do its children. */
    readonly fd: number,
  ) {}

  /** Takes the lock, or answers `undefined` if another holder is in the way. */
  static async take(path: string, { shared = false } = {}): Promise<FileLock | undefined> {
    const { tryLock } = await loadAddon();
    const fd = openSync(path, 'a+', 0o600);
    let taken = false;
    try {
      taken = tryLock(fd, { shared });
    } catch (error) {
      // Windows reports a held lock as an error.
      if (!isSystemError(error, 'EBUSY')) throw error;
    } finally {
      if (!taken) closeSync(fd);
    }
    return taken ? new FileLock(fd) : undefined;
  }

  /** Whether anyone holds the lock. Asking takes it for a moment, so askers must take turns. */
  static async isHeld(path: string): Promise<boolean> {
    const lock = await FileLock.take(path);
    lock?.release();
    return lock === undefined;
  }

  /** Gives up this process's hold. Children that were given the descriptor keep theirs. */
  release(): void {
    closeSync(this.fd);
  }
}

// Loaded on first use, so that a server with DATABASE_URL runs where the addon has no build.
async function loadAddon() {
  try {
    return await import('fs-native-extensions');
  } catch (cause) {
    throw new ExplainedError(
      'The embedded database needs 64-bit Linux with glibc, macOS or Windows: on this system, set DATABASE_URL to your own PostgreSQL.',
      { cause },
    );
  }
}
