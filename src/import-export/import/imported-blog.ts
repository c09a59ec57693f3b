import type { FindFile } from '../blog-model.ts';
import type { OldAddresses } from '../old-addresses.ts';

/** What an import's first step hands to its second. It also has what an earlier import stored. */
export interface ImportedBlog {
  /** Absent if nothing has to move, as in an export of Inkgraph. */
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
  readonly keepsLinks?: boolean;
}
