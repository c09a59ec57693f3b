import { createHash, randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHUNK_BYTES = 256 * 1024;

/**
 * Holds bytes that are too many for memory. The file has no name once it is open, so the system
 * frees it even if the process is killed.
 */
export class TempFile {
  #size = 0;

  private constructor(private readonly handle: FileHandle) {}

  /** The file lasts until `work` ends. */
  static async use<T>(work: (file: TempFile) => Promise<T>): Promise<T> {
    const path = join(tmpdir(), `inkgraph-${randomUUID()}`);
    const handle = await open(path, 'wx+', 0o600);
    try {
      await unlink(path);
      return await work(new TempFile(handle));
    } finally {
      await handle.close();
    }
  }

  get size(): number {
    return this.#size;
  }

  /** Writes at the end, unless `position` is given. */
  async write(bytes: Uint8Array, position = this.#size): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      done += (await this.handle.write(bytes, done, bytes.length - done, position + done))
        .bytesWritten;
    }
    this.#size = Math.max(this.#size, position + bytes.length);
  }

  async replace(bytes: Uint8Array): Promise<void> {
    await this.handle.truncate((this.#size = 0));
    await this.write(bytes);
  }

  /** Gives fewer bytes at the end of the file. A negative `start` counts from the end. */
  async read(start: number, length: number): Promise<Buffer> {
    const position = start < 0 ? Math.max(0, this.#size + start) : start;
    const buffer = Buffer.alloc(Math.max(0, Math.min(length, this.#size - position)));
    await this.handle.read(buffer, 0, buffer.length, position);
    return buffer;
  }

  /** Reads the whole file for `work`, and then frees that memory without waiting for the collector. */
  async withBytes<T>(work: (bytes: Buffer) => Promise<T>): Promise<T> {
    const memory = new ArrayBuffer(this.#size, { maxByteLength: this.#size });
    try {
      const bytes = Buffer.from(memory, 0, this.#size);
      await this.handle.read(bytes, 0, bytes.length, 0);
      return await work(bytes);
    } finally {
      memory.resize(0);
    }
  }

  async *chunks(): AsyncGenerator<Buffer> {
    for (let start = 0; start < this.#size; start += CHUNK_BYTES)
      yield this.read(start, CHUNK_BYTES);
  }

  /** The SHA-256 of the content, in hexadecimal. */
  async digest(): Promise<string> {
    const hash = createHash('sha256');
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let start = 0; start < this.#size; start += CHUNK_BYTES) {
      const { bytesRead } = await this.handle.read(buffer, 0, CHUNK_BYTES, start);
      hash.update(buffer.subarray(0, bytesRead));
    }
    return hash.digest('hex');
  }
}
