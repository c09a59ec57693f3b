import { closeSync, openSync } from 'node:fs';
import { ExplainedError } from '../../../domain/errors.ts';
import { isSystemError } from '../../system/system-error.ts';

/**
 * A lock that the kernel keeps on an open file. It is released when the last process that has the
 * descriptor ends, in whatever way, so a crash or a reboot cannot leave a stale lock.
 */
export class FileLock {
  private constructor(
    /** A child process that is given this descriptor holds the lock too, as do its children. */
    readonly fd: number,
  ) {}

  /** Takes the lock, or returns `undefined` if another holder has a conflicting lock. */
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

  /** Whether anyone holds the lock. The check takes it briefly, so callers must be serialized. */
  static async isHeld(path: string): Promise<boolean> {
    const lock = await FileLock.take(path);
    lock?.release();
    return lock === undefined;
  }

  /** Releases this process's hold. Child processes that inherited the descriptor keep theirs. */
  release(): void {
    closeSync(this.fd);
  }
}

// The addon is loaded lazily, so a server with DATABASE_URL runs where the addon has no build.
function loadAddon() {
  return import('fs-native-extensions').catch((cause: unknown) => {
    throw new ExplainedError(
      'The embedded database needs 64-bit Linux with glibc, macOS or Windows: on this system, set DATABASE_URL to your own PostgreSQL.',
      { cause },
    );
  });
}
