import type { FindUpload } from '../../domain/image.ts';
import type { List } from '../../domain/paging.ts';
import { and, eq, getTableColumns, inArray, sql } from '../../platform/db/drizzle.ts';
import { hasEveryWord, wordPatterns } from '../../platform/db/in-any-case.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { media, mediaFiles } from './media-tables.ts';
import { Media, type MediaFields, ORIGINAL } from './media.ts';

export interface MediaFilter {
  readonly text?: string | null;
  readonly imagesOnly?: boolean | null;
}

const select = () => query.select().from(media);

const byIds = prepare((p: Params<{ ids: readonly number[] }>) =>
  select().where(isAnyOf(media.id, p.ids)),
);
const byKeys = prepare((p: Params<{ keys: readonly string[] }>) =>
  select().where(isAnyOf(media.key, p.keys)),
);

/** A listed row also has the list's own columns, which do no harm. */
const toMedia = (row: MediaFields) => new Media(row);

/** Stores the records of uploads. It checks no visibility: all staff see all of them. */
export class MediaRepository {
  constructor(private readonly runner: SqlRunner) {}

  async byIds(ids: readonly number[]): Promise<Media[]> {
    return (await this.runner.run(byIds({ ids }))).map(toMedia);
  }

  async byKeys(keys: readonly string[], runner = this.runner): Promise<Media[]> {
    return (await runner.run(byKeys({ keys }))).map(toMedia);
  }

  /** For `parseImage`. */
  finder(tx: Transaction): FindUpload {
    return async (key) => (await this.byKeys([key], tx))[0] ?? null;
  }

  /** The first upload that was sent, or is served, as the bytes with this digest. */
  async byDigest(digest: string, runner = this.runner): Promise<Media | null> {
    const ids = sql`(select ${media.id} from ${media} where ${media.sentDigest} = ${digest}
      union all select ${mediaFiles.mediaId} from ${mediaFiles}
      where ${mediaFiles.digest} = ${digest} and ${mediaFiles.width} = ${ORIGINAL})`;
    const row = await runner.first(
      select().where(inArray(media.id, ids)).orderBy(media.id).limit(1),
    );
    return row && toMedia(row);
  }

  /**
   * Like `byDigest`, and serializes the uploads of the same bytes, so that only the first finds
   * none.
   */
  async lockDigest(tx: Transaction, digest: string): Promise<Media | null> {
    await tx.lock(`upload ${digest}`);
    return this.byDigest(digest, tx);
  }

  /** Oldest first. */
  async all(runner = this.runner): Promise<Media[]> {
    return (await runner.run(select().orderBy(media.id))).map(toMedia);
  }

  /** Newest first. */
  list({ text, imagesOnly }: MediaFilter): List<Media> {
    return new KeysetList(this.runner, {
      shape: `media ${!text} ${!imagesOnly}`,
      build: (p) => ({
        columns: getTableColumns(media),
        from: media,
        where: and(
          text ? hasEveryWord([media.fileName, media.alt, media.caption], p.patterns) : undefined,
          imagesOnly ? sql`starts_with(${media.mediaType}, 'image/')` : undefined,
        ),
        key: media.createdAt,
        id: media.id,
        descending: true,
      }),
      values: { patterns: wordPatterns(text ?? '') },
      toNode: toMedia,
      positionOf: (row: MediaFields) => ({ key: row.createdAt.getTime(), id: row.id }),
    });
  }

  /** Every write to an upload or to its files takes this lock first. */
  async lock(tx: Transaction, id: number): Promise<Media | null> {
    const row = await tx.first(select().where(eq(media.id, id)).for('update'));
    return row && toMedia(row);
  }

  async insert(tx: Transaction, fields: Omit<MediaFields, 'id'>): Promise<Media> {
    const row = { ...fields, id: await tx.nextId(media) };
    await tx.run(query.insert(media).values(row));
    return toMedia(row);
  }

  async update(tx: Transaction, { id, alt, caption, updatedAt }: Media): Promise<void> {
    await tx.run(query.update(media).set({ alt, caption, updatedAt }).where(eq(media.id, id)));
  }

  /** Also deletes the rows of its files. */
  async delete(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(media).where(eq(media.id, id)));
  }
}
