import { and, desc, eq, gt, lte, ne, sql } from '../../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../../platform/db/sql-runner.ts';
import { type Params, prepare, query } from '../../../platform/db/statement.ts';
import type { Transaction } from '../../../platform/events/transactions.ts';
import { mediaChunks, mediaFiles } from '../media-tables.ts';
import { DATABASE, ORIGINAL, type StoredFile } from '../media.ts';

const select = () => query.select().from(mediaFiles);

const find = prepare((p: Params<{ mediaId: number; width: number }>) =>
  select().where(and(eq(mediaFiles.mediaId, p.mediaId), eq(mediaFiles.width, p.width))),
);

const chunkAt = prepare((p: Params<{ fileId: number; position: number; length: number }>) =>
  query
    .select({
      data: sql<Buffer>`substring(${mediaChunks.data} from ${p.position}::int - ${mediaChunks.start} + 1 for ${p.length}::int)`.as(
        'data',
      ),
    })
    .from(mediaChunks)
    .where(and(eq(mediaChunks.fileId, p.fileId), lte(mediaChunks.start, p.position)))
    .orderBy(desc(mediaChunks.start))
    .limit(1),
);

// The driver would send a Buffer as hexadecimal, which is half as large again as base64.
const insertChunk = prepare(
  (p: Params<{ fileId: number; start: number; data: string }>) =>
    sql`insert into ${mediaChunks} (file_id, start, data) values (${p.fileId}, ${p.start}, decode(${p.data}, 'base64'))`,
);

/** Stores where each file is, and the bytes of those that are in the database. */
export class FileRepository {
  constructor(private readonly runner: SqlRunner) {}

  find(mediaId: number, width: number, runner = this.runner): Promise<StoredFile | null> {
    return runner.first(find({ mediaId, width }));
  }

  /** The original and the copies. */
  ofMedia(tx: Transaction, mediaId: number): Promise<StoredFile[]> {
    return tx.run(select().where(eq(mediaFiles.mediaId, mediaId)));
  }

  originals(runner = this.runner): Promise<StoredFile[]> {
    return runner.run(select().where(eq(mediaFiles.width, ORIGINAL)));
  }

  /** The next files that are not in `store`, in order of id. */
  outside(store: string, afterId: number, limit: number): Promise<StoredFile[]> {
    const isWanted = and(ne(mediaFiles.store, store), gt(mediaFiles.id, afterId));
    return this.runner.run(select().where(isWanted).orderBy(mediaFiles.id).limit(limit));
  }

  totalOutside(store: string): Promise<{ files: number; bytes: number }> {
    return this.runner.one(sql<{ files: number; bytes: number }>`
      select count(*)::int as files, coalesce(sum(size), 0)::float8 as bytes
      from ${mediaFiles} where ${ne(mediaFiles.store, store)}`);
  }

  /** How many uploads each folder in S3 has files of. */
  uploadsInS3(): Promise<{ store: string; uploads: number }[]> {
    return this.runner.run(sql<{ store: string; uploads: number }>`
      select store, count(distinct media_id)::int as uploads from ${mediaFiles}
      where ${ne(mediaFiles.store, DATABASE)} group by store order by store`);
  }

  async insert(tx: Transaction, fields: Omit<StoredFile, 'id'>): Promise<StoredFile> {
    const file = { ...fields, id: await tx.nextId(mediaFiles) };
    await tx.run(query.insert(mediaFiles).values(file));
    return file;
  }

  async update(tx: Transaction, file: StoredFile): Promise<void> {
    await tx.run(query.update(mediaFiles).set(file).where(eq(mediaFiles.id, file.id)));
  }

  /**
   * Deletes the row of a file whose bytes are lost, unless it has been given new bytes meanwhile.
   */
  async forget(tx: Transaction, { id, objectName }: StoredFile): Promise<void> {
    const isSame = sql`${mediaFiles.objectName} is not distinct from ${objectName}`;
    await tx.run(query.delete(mediaFiles).where(and(eq(mediaFiles.id, id), isSame)));
  }

  /** Up to `length` bytes from `position` on, as far as one chunk has them. */
  async readChunk(fileId: number, position: number, length: number): Promise<Buffer | null> {
    return (await this.runner.first(chunkAt({ fileId, position, length })))?.data ?? null;
  }

  async insertChunk(tx: Transaction, fileId: number, start: number, data: Buffer): Promise<void> {
    await tx.run(insertChunk({ fileId, start, data: data.toString('base64') }));
  }

  async deleteChunks(tx: Transaction, fileId: number): Promise<void> {
    await tx.run(query.delete(mediaChunks).where(eq(mediaChunks.fileId, fileId)));
  }

  /** Gives the space of deleted chunks back to the system. It must run outside a transaction. */
  async vacuum(): Promise<void> {
    await this.runner.run(sql`vacuum (skip_locked) ${mediaChunks}`);
  }
}
