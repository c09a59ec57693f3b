import { bytes, exactText, identity, json, time } from '../../platform/db/columns.ts';
import {
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  sql,
  text,
  unique,
} from '../../platform/db/drizzle.ts';
import type { S3Setting } from '../../platform/s3/s3-url.ts';
import { authors } from '../authors/author-tables.ts';
import { ownedByPost } from '../posts/post-tables.ts';

export const media = pgTable(
  'media',
  {
    id: identity(),
    key: exactText().notNull().unique('media_key'),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
    fileName: text().notNull(),
    mediaType: text().notNull(),
    size: integer().notNull(),
    width: integer(),
    height: integer(),
    placeholder: text(),
    isResizable: boolean().notNull(),
    alt: text(),
    caption: text(),
    sentDigest: exactText().notNull(),
    uploaderId: integer().references(() => authors.id, { onDelete: 'set null' }),
  },
  (t) => [index('media_by_date').on(t.createdAt, t.id), index('media_by_digest').on(t.sentDigest)],
);

/** The uploads that the current version of each post names. A key need not be that of an upload. */
export const mediaUses = pgTable(
  'media_uses',
  { postId: ownedByPost(), key: exactText().notNull() },
  (t) => [primaryKey({ columns: [t.postId, t.key] }), index('media_uses_by_key').on(t.key)],
);

/** Says where the bytes of each original and each copy are. */
export const mediaFiles = pgTable(
  'media_files',
  {
    id: identity(),
    mediaId: integer()
      .notNull()
      .references(() => media.id, { onDelete: 'cascade' }),
    width: integer().notNull(),
    size: integer().notNull(),
    digest: exactText().notNull(),
    store: exactText().notNull(),
    objectName: text(),
  },
  (t) => [
    unique('media_files_width').on(t.mediaId, t.width),
    index('media_files_by_digest').on(t.digest),
    check('media_files_place', sql`(${t.store} = 'database') = (${t.objectName} is null)`),
  ],
);

/** The bytes of the files that are in the database. The migration turns off compression for `data`. */
export const mediaChunks = pgTable(
  'media_chunks',
  {
    fileId: integer()
      .notNull()
      .references(() => mediaFiles.id, { onDelete: 'cascade' }),
    /** The position of the chunk's first byte in its file. */
    start: integer().notNull(),
    data: bytes().notNull(),
  },
  (t) => [primaryKey({ columns: [t.fileId, t.start] })],
);

/**
 * How to reach each folder in S3 that has files. A server can then read what a command has moved
 * there, and what was stored under an earlier `MEDIA_URL`. It is in no backup.
 */
export const s3Stores = pgTable('s3_stores', {
  location: exactText().primaryKey(),
  setting: json<S3Setting>().notNull(),
});

/**
 * The objects that no file refers to: those being written, and those of deleted or moved files. It
 * is in no backup, so a restored blog never deletes an object that has since come into use.
 */
export const s3UnusedObjects = pgTable('s3_unused_objects', {
  name: exactText().primaryKey(),
  store: exactText().notNull(),
  deleteAt: time().notNull(),
  /** Once this is set, no file may take the object. */
  isBeingDeleted: boolean().notNull().default(false),
});
