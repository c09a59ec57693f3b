import { shorten } from '../../content/shorten.ts';
import type { ImportNotes } from '../blog-model.ts';

export interface Counts {
  created: number;
  unchanged: number;
}

interface Note {
  readonly item: string;
  readonly reason: string;
  readonly detail?: string;
}

export interface NoteGroup {
  readonly reason: string;
  /** The count can exceed the length of `notes`. */
  count: number;
  readonly notes: Note[];
}

/** Further notes with the same reason are only counted, so that no source can exhaust memory. */
const MAX_NOTES_PER_REASON = 10_000;
const MAX_NOTE_LENGTH = 500;

export class NoteList {
  readonly #groups = new Map<string, NoteGroup>();

  add(item: string, reason: string, detail?: string): void {
    const group = this.#groups.get(reason) ?? { reason, count: 0, notes: [] };
    this.#groups.set(reason, group);
    if (++group.count > MAX_NOTES_PER_REASON) return;
    const note = {
      item: shorten(item, MAX_NOTE_LENGTH),
      reason,
      detail: detail && shorten(detail, MAX_NOTE_LENGTH),
    };
    // The note is cloned, because a substring keeps its whole parent string in memory.
    group.notes.push(structuredClone(note));
  }

  /** Returns the groups, largest first. */
  groups(): NoteGroup[] {
    return [...this.#groups.values()].sort(
      (a, b) => b.count - a.count || (a.reason < b.reason ? -1 : 1),
    );
  }

  toJSON(): Note[] {
    return this.groups().flatMap(({ reason, count, notes }) =>
      count > notes.length ? [...notes, { item: `${count - notes.length} more`, reason }] : notes,
    );
  }
}

/** The result of an import. `import --json` prints this object. */
export class ImportReport implements ImportNotes {
  readonly posts: Counts = { created: 0, unchanged: 0 };
  readonly comments: Counts = { created: 0, unchanged: 0 };
  readonly authors: Counts = { created: 0, unchanged: 0 };
  readonly menus: Counts = { created: 0, unchanged: 0 };
  readonly redirects: Counts = { created: 0, unchanged: 0 };
  readonly uploads: Counts = { created: 0, unchanged: 0 };
  /** The names of the settings that `--settings` changed. */
  readonly settings: string[] = [];
  readonly skipped = new NoteList();
  readonly warnings = new NoteList();
  /** How many of the pictures and files that the blog names are not in the library. */
  readonly elsewhere = { onOldSite: 0, onOtherSites: 0 };
  readonly nextSteps: string[] = [];

  get createdAnything(): boolean {
    return [this.posts, this.comments, this.authors, this.menus, this.redirects, this.uploads].some(
      ({ created }) => created > 0,
    );
  }

  skip(item: string, reason: string, detail?: string): void {
    this.skipped.add(item, reason, detail);
  }

  warn(item: string, reason: string, detail?: string): void {
    this.warnings.add(item, reason, detail);
  }
}
