import { randomBytes } from 'node:crypto';
import { lstat, mkdir, readdir, readFile, rename, unlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { WeightedSemaphore } from '../system/weighted-semaphore.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';
import { fromBytes, toBytes } from './entry-bytes.ts';

const OWN_NAME = /^(?<key>[\da-f]{64})\.inkgraph(?<unfinished>\.[\da-f]{16})?$/;
// The minimum size of a file on most disks. Counting whole blocks also limits the number of files.
const BLOCK_BYTES = 4_096;
// When this much is waiting to be written, the disk is too slow, and new entries are dropped.
const MAX_WAITING_BYTES = 16 * 2 ** 20;

/**
 * Stores a file per entry in a folder that may hold other files. Evicts the least recently used.
 */
export class FileStore implements CacheStore {
  /** The size of each key's file. */
  readonly #files: LRUCache<string, number>;
  readonly #evicted: string[] = [];
  /** Serializes writes, so that one write's evictions cannot delete another's new file. */
  readonly #writes = new WeightedSemaphore();
  #waitingBytes = 0;

  private constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {
    this.#files = new LRUCache({
      maxSize: maxBytes,
      noDisposeOnSet: true,
      dispose: (_size, key) => this.#evicted.push(key),
    });
  }

  /** Reuses the files of earlier runs. An unusable folder makes each `set` fail, but not `open`. */
  static async open(folder: string, maxBytes: number): Promise<FileStore> {
    const found: { key: string; size: number; mtimeMs: number }[] = [];
    for (const name of await readdir(folder).catch(() => [])) {
      const { key, unfinished } = OWN_NAME.exec(name)?.groups ?? {};
      const stats = key && (await lstat(join(folder, name)).catch(() => null));
      if (!stats || !stats.isFile()) continue;
      if (unfinished || stats.size > maxBytes) await remove(join(folder, name));
      else found.push({ key, size: stats.size, mtimeMs: stats.mtimeMs });
    }
    const store = new FileStore(folder, maxBytes);
    found.sort((a, b) => a.mtimeMs - b.mtimeMs);
    for (const { key, size } of found) await store.#makeRoom(key, size);
    return store;
  }

  async get(key: string): Promise<CacheEntry | undefined> {
    if (!this.#files.get(key)) return undefined;
    // The folder may be emptied at any time, so an unreadable file counts as a miss.
    const bytes = await readFile(this.#pathOf(key)).catch(() => undefined);
    return bytes && fromBytes(key, bytes);
  }

  async set(key: string, entry: CacheEntry): Promise<void> {
    const bytes = toBytes(key, entry);
    if (bytes.length > this.maxBytes || this.#waitingBytes > MAX_WAITING_BYTES) return;
    this.#waitingBytes += bytes.length;
    const written = this.#writes.run(1, () => this.#write(key, bytes));
    await written.finally(() => (this.#waitingBytes -= bytes.length));
  }

  close(): Promise<void> {
    return this.#writes.run(1, () => Promise.resolve());
  }

  /** No fsync is needed, because a file that a power cut leaves incomplete fails its checksum. */
  async #write(key: string, bytes: Buffer): Promise<void> {
    const path = this.#pathOf(key);
    const unfinished = `${path}.${randomBytes(8).toString('hex')}`;
    await this.#makeRoom(key, bytes.length);
    try {
      await mkdir(this.folder, { recursive: true });
      await writeFile(unfinished, bytes, { flag: 'wx', mode: 0o600 });
      await rename(unfinished, path);
    } catch (error) {
      await Promise.all([remove(unfinished), remove(path)]);
      throw error;
    }
  }

  async #makeRoom(key: string, bytes: number): Promise<void> {
    const size = Math.max(Math.ceil(bytes / BLOCK_BYTES), 1) * BLOCK_BYTES;
    this.#files.set(key, size, { size });
    await Promise.all(this.#evicted.splice(0).map((each) => remove(this.#pathOf(each))));
  }

  #pathOf(key: string): string {
    return join(this.folder, `${key}.inkgraph`);
  }
}

function remove(path: string): Promise<void> {
  return unlink(path).catch(() => {});
}
