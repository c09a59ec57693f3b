import { z } from 'zod';

// A backup file holds, in this order:
//
//   Inkgraph backup 1     a line with the format's version
//   ...                   for each table, its rows in the text format of COPY, as one gzip member
//   {"migrations":...}    a line with the manifest, which is last because it has each member's size
//   9f86d0...             a line with the SHA-256 of every byte before it
//
// Every later release must read this. A change needs a new version, and a reader for both.

export const FORMAT_VERSION = 1;
export const SIGNATURE = 'Inkgraph backup ';
export const FIRST_LINE = `${SIGNATURE}${FORMAT_VERSION}\n`;
export const CHECKSUM_LINE_BYTES = 65;

const count = z.int().nonnegative();

const savedTable = z.object({
  name: z.string(),
  columns: z.array(z.string()),
  /** The last value of each identity column's sequence, so that no id is ever reused. */
  lastIds: z.record(z.string(), count),
  rows: count,
  bytes: count.positive(),
});

export const MANIFEST = z.object({
  release: z.string(),
  createdAt: z.iso.datetime(),
  /** How many migrations the source database had, which determines the shape of the rows. */
  migrations: count.positive(),
  /** The tables in file order, in which each table comes after the tables that it references. */
  tables: z.array(savedTable),
});

export type Manifest = z.infer<typeof MANIFEST>;
export type SavedTable = z.infer<typeof savedTable>;
