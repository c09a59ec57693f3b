import { hash } from 'node:crypto';
import type { Transaction } from '../../../platform/events/transactions.ts';
import type { Content } from '../../../platform/s3/s3-bucket.ts';
import type { TempFile } from '../../../platform/system/temp-file.ts';
import type { FilePlace, StoredFile } from '../media.ts';

export interface NewFile {
  /** The key of the upload that the file belongs to. */
  readonly key: string;
  readonly mediaType: string;
  readonly content: Content;
}

/** Bytes that are ready to be stored. Unless `commit` is part of a transaction that commits, they vanish. */
export interface StagedBytes {
  readonly place: FilePlace;
  commit(tx: Transaction, fileId: number): Promise<void>;
  /** Call it last, whether or not they were stored. */
  close(): Promise<void>;
}

/** A place for the bytes of files: the database, or a folder in S3. */
export interface FileStore {
  readonly location: string;
  /** Does the part of a write that must not hold a transaction open. */
  stage(file: NewFile): Promise<StagedBytes>;
  /** `end` is the position after the last byte. Throws `MissingBytes` if the store lacks the file. */
  read(file: StoredFile, start: number, end: number): AsyncIterable<Buffer>;
}

export function contentOfBuffer(bytes: Buffer): Content {
  return { size: bytes.length, digest: hash('sha256', bytes), chunks: () => [bytes] };
}

export async function contentOfFile(file: TempFile): Promise<Content> {
  return { size: file.size, digest: await file.digest(), chunks: () => file.chunks() };
}
