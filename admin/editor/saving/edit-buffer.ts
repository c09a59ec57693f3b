import { type Changes, type FieldName, namesIn, pick, type PostFields } from './post-fields.ts';

/** What is not on the server yet, with all that is needed to apply it there later. */
export interface UnsavedEdits {
  readonly changes: Changes;
  /** What the server had in those fields when they were changed. */
  readonly base: Changes;
  /** The last save, if no answer to it has arrived. */
  readonly sent: Changes;
}

interface Rebased {
  /** The fields that someone else changed, and that now show their value. */
  readonly adopted: readonly FieldName[];
  /** The fields that both sides changed. They stay as they are until one side is chosen. */
  readonly conflicting: readonly FieldName[];
}

/**
 * The fields that a writer sees, and how they differ from the server's. Only a field that was edited
 * is ever saved, so an untouched body stays as it is, byte for byte.
 */
export class EditBuffer {
  #fields: PostFields;
  #stored: PostFields;
  #sent: Changes = {};
  readonly #edited = new Set<FieldName>();

  constructor(stored: PostFields) {
    this.#fields = this.#stored = stored;
  }

  get fields(): PostFields {
    return this.#fields;
  }

  /** Null if the server has everything. */
  get unsaved(): UnsavedEdits | null {
    // A field that is back at its stored value still counts while a save of it may have landed.
    const names = [...this.#edited].filter(
      (name) => name in this.#sent || !isSame(name, this.#fields, this.#stored),
    );
    if (names.length === 0) return null;
    return {
      changes: pick(this.#fields, names),
      base: pick(this.#stored, names),
      sent: this.#sent,
    };
  }

  edit(changes: Changes): void {
    this.#fields = { ...this.#fields, ...changes };
    for (const name of namesIn(changes)) this.#edited.add(name);
  }

  /** Takes over edits that another page left behind. Call `rebase` next. */
  restore({ changes, base, sent }: UnsavedEdits): void {
    this.edit(changes);
    this.#stored = { ...this.#stored, ...base };
    this.#sent = sent;
  }

  /** Records the changes that the server may have stored without having confirmed them. */
  setSent(changes: Changes): void {
    this.#sent = changes;
  }

  /**
   * The server took `saved`, and now has `stored`. What it tidied, such as a space at the end of the
   * title, stays as typed on the screen.
   */
  confirm(saved: Changes, stored: PostFields): void {
    for (const name of namesIn(saved))
      if (this.#fields[name] === saved[name]) this.#edited.delete(name);
    this.#stored = stored;
    this.#sent = {};
  }

  /** Merges what the server has now, field by field. */
  rebase(theirs: PostFields): Rebased {
    const own = namesIn(this.unsaved?.changes ?? {});
    const changed = namesIn(theirs).filter((name) => !isSame(name, theirs, this.#stored));
    const adopted = changed.filter((name) => !own.includes(name));
    const conflicting = changed.filter(
      (name) =>
        own.includes(name) &&
        !isSame(name, theirs, this.#fields) &&
        !isSame(name, theirs, this.#sent),
    );
    this.#fields = { ...this.#fields, ...pick(theirs, adopted) };
    this.#stored = { ...theirs, ...pick(this.#stored, conflicting) };
    return { adopted, conflicting };
  }

  /** Counts every field that differs from `theirs` as unsaved. For when the working copy is gone. */
  markUnsaved(theirs: PostFields): void {
    this.#sent = pick(
      this.#fields,
      namesIn(theirs).filter((name) => !isSame(name, theirs, this.#fields)),
    );
    this.edit(this.#sent);
  }

  /** Settles a conflict, so that the next save replaces `theirs`. */
  keepMine(theirs: PostFields): void {
    this.#stored = theirs;
  }

  /** Drops every edit. */
  reset(stored: PostFields): void {
    this.#fields = this.#stored = stored;
    this.#sent = {};
    this.#edited.clear();
  }
}

function isSame(name: FieldName, a: Changes, b: Changes): boolean {
  if (name === 'title') return a.title?.trim() === b.title?.trim();
  const [x, y] = [a[name], b[name]];
  return x === y || (typeof x === 'object' && JSON.stringify(x) === JSON.stringify(y));
}
