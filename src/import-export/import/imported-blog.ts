import type { FindFile } from '../blog-model.ts';
import type { OldAddresses } from '../old-addresses.ts';

/** What `RelinkService` needs to know of a source's items, including those of an earlier import. */
export interface ImportedBlog {
  /** Absent if no file or link has to be replaced, as in an export of Inkgraph. */
  readonly old?: OldAddresses;
  readonly posts: readonly ImportedPost[];
  readonly authorIds: readonly number[];
  readonly tagIds: readonly number[];
  readonly menuNames: readonly string[];
  /** The uploads that the source lists, which the report has counted. */
  readonly uploadKeys: readonly string[];
  /** Whether the source's settings were applied. */
  readonly hasSettings: boolean;
}

export interface ImportedPost {
  readonly id: number;
  /** Names the post in notes. */
  readonly item: string;
  /** Where it was on the old site, against which its relative addresses are resolved. */
  readonly address?: string;
  readonly isNew: boolean;
  readonly findFile?: FindFile;
  readonly keepsLinks: boolean;
}
