import { fieldOf, hasCode, messageOf, UserErrors } from '../../api/errors.ts';
import { Store } from '../../api/store.ts';
import type { PostKind } from '../../generated/graphql.ts';
import type { Problems } from '../../ui/form.tsx';
import { newBackupKey, removeBackup, type StoredBackup, writeBackup } from './backups.ts';
import { EditBuffer } from './edit-buffer.ts';
import { createDraft, type EditedPost, readPost, targetOf, withWorkingCopy } from './post-api.ts';
import {
  type Changes,
  type FieldName,
  fieldsOf,
  isFieldName,
  namesIn,
  NEW_POST,
  pick,
  type PostFields,
  toInput,
} from './post-fields.ts';
import { PostWriter } from './post-writer.ts';
import { SaveTimer } from './save-timer.ts';

/** A refused save is tried again at once, after a new read or without the refused field. */
const MAX_ATTEMPTS = 4;

export interface SessionState {
  /** As the server last gave it. Null for a new post that is not saved yet. */
  readonly post: EditedPost | null;
  readonly fields: PostFields;
  readonly hasUnsaved: boolean;
  /** False if there are unsaved edits that the browser's storage could not take. */
  readonly isBackedUp: boolean;
  /** Why the last attempt to reach the server failed. It is tried again. */
  readonly failure: string | null;
  /** What the server refused, by argument. Those fields wait for an edit, and the rest is saved. */
  readonly problems: Problems;
  /** The fields that someone else changed too. Nothing is saved until one side is chosen. */
  readonly conflicting: readonly FieldName[];
  /** Whether the post is trashed, deleted, or no longer the viewer's to edit. */
  readonly isLocked: boolean;
}

interface Options {
  /** Null for a new post. */
  readonly id: string | null;
  /** Null for a new post, and for one that is gone. */
  readonly post: EditedPost | null;
  readonly kind: PostKind;
  readonly authorId: string;
  /** The idempotency key with which a new post is made. */
  readonly creationKey: string;
  /** What earlier pages left unsaved of this post. Each is restored once the one before is saved. */
  readonly backups: readonly StoredBackup[];
  /** Tells the writer of a change that they did not make. */
  readonly notify: (message: string) => void;
}

/**
 * One post in one open editor. Every edit goes to the browser's storage at once, and to the server
 * after a pause. It leaves the storage only when the server has confirmed it.
 */
export class PostSession {
  readonly state: Store<SessionState>;
  readonly kind: PostKind;
  readonly #buffer: EditBuffer;
  readonly #writer = new PostWriter();
  readonly #timer = new SaveTimer(() => void this.save());
  readonly #backupKey: string;
  readonly #backupsToRestore: StoredBackup[];
  /** Restored backups that stay until their text is saved, because no new one could be stored. */
  readonly #replacedKeys: string[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  /** Whether the server may have a newer version than `state.post`. */
  #isStale = false;
  #isClosed = false;
  #hasWritten = false;

  constructor(private readonly options: Options) {
    const { id, post, kind, authorId, backups } = options;
    this.kind = kind;
    this.#backupKey = newBackupKey(authorId);
    this.#backupsToRestore = [...backups];
    // Of a post that is gone, only the backup knows the title.
    const title = (id && backups[0]?.title) ?? '';
    this.#buffer = new EditBuffer(post ? fieldsOf(targetOf(post)) : { ...NEW_POST, title });
    this.state = new Store<SessionState>({
      post,
      fields: this.#buffer.fields,
      hasUnsaved: false,
      isBackedUp: true,
      failure: null,
      problems: {},
      conflicting: [],
      isLocked: post ? isLocked(post) : id !== null,
    });
  }

  open(): void {
    this.#isClosed = false;
    if (this.#restoreNext()) void this.save();
  }

  /** Makes a last attempt to save. If that fails, the edits wait in the browser's storage. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.save();
  }

  edit(changes: Changes): void {
    this.#buffer.edit(changes);
    const problems = Object.entries(this.state.get().problems).filter(
      ([path]) => !(rootOf(path) in changes),
    );
    this.#update({ problems: Object.fromEntries(problems) });
    this.#timer.afterEdit();
  }

  /** Like `edit`, but what is replaced is first saved as a revision. */
  async replace(changes: Changes): Promise<void> {
    await this.#enqueue(() => this.#saveAll());
    this.#writer.keepBeforeNext();
    this.edit(changes);
    await this.save();
  }

  /** Saves now. With `keep`, the text also stays as a revision. A failure shows in the state. */
  save({ keep = false } = {}): Promise<void> {
    const saved = this.#enqueue(async () => {
      await this.#save();
      const { post, isLocked } = this.state.get();
      if (keep && post && !isLocked) await this.#writer.keep(post);
    });
    return saved.catch(() => {});
  }

  /** Takes in what others have changed, and saves. */
  refresh(): Promise<void> {
    this.#isStale = true;
    return this.save();
  }

  /** Saves everything, runs an action on the post, and reads it again. Rejects if either fails. */
  run<Result>(action: (post: EditedPost) => Promise<Result>): Promise<Result> {
    return this.#enqueue(async () => {
      const post = await this.#saveAll();
      try {
        return await action(post);
      } finally {
        this.#isStale = true;
        await this.#read({ isQuiet: true }).catch(() => this.#timer.afterFailure());
      }
    });
  }

  /** Ends a conflict by replacing `theirs`. A version that is newer still gives a new conflict. */
  keepMine(theirs: PostFields): Promise<void> {
    this.#buffer.keepMine(theirs);
    this.#writer.keepBeforeNext();
    this.#update({ conflicting: [] });
    return this.refresh();
  }

  /** Drops the unsaved edits, which also ends a conflict. */
  dropEdits(): Promise<void> {
    const { post } = this.state.get();
    this.#buffer.reset(post ? fieldsOf(targetOf(post)) : NEW_POST);
    this.#update({ conflicting: [], problems: {} });
    return this.save();
  }

  /** Requests run one at a time, since each needs the version that the one before gave. */
  #enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #saveAll(): Promise<EditedPost> {
    do await this.#save();
    while (this.#savable());
    const { post, hasUnsaved, problems } = this.state.get();
    const reason = Object.values(problems).join(' ');
    if (hasUnsaved) throw new Error(`Some changes are not saved yet. ${reason}`);
    return post ?? this.#accept(await createDraft(this.kind, this.options.creationKey));
  }

  async #save(): Promise<void> {
    this.#timer.cancel();
    try {
      do await this.#writeWithRetries();
      while (this.#restoreNext());
      this.#timer.afterSuccess();
      this.#update({ failure: null });
    } catch (error) {
      // The request may have been carried out, although no answer arrived.
      this.#isStale = true;
      if (!this.#isClosed) {
        this.#update({ failure: messageOf(error) });
        if (!hasCode(error, 'UNAUTHENTICATED')) this.#timer.afterFailure();
      }
      throw error;
    }
  }

  async #writeWithRetries(): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      if (this.#isStale) await this.#read();
      try {
        return await this.#write();
      } catch (error) {
        if (!(error instanceof UserErrors) || attempt === MAX_ATTEMPTS) throw error;
        const ofFields = error.errors.filter((it) => isFieldName(rootOf(fieldOf(it))));
        const problems = Object.fromEntries(ofFields.map((it) => [fieldOf(it), it.message]));
        this.#isStale ||= ofFields.length < error.errors.length;
        this.#update({ problems: { ...this.state.get().problems, ...problems } });
      }
    }
  }

  async #write(): Promise<void> {
    if (!this.#savable()) return;
    let { post } = this.state.get();
    post ??= this.#accept(await createDraft(this.kind, this.options.creationKey));
    if (post.status === 'PUBLISHED' && !post.workingCopy)
      post = this.#accept(await withWorkingCopy(post));

    const changes = this.#savable();
    if (!changes) return;
    const earlier = this.#buffer.unsaved?.sent ?? {};
    this.#buffer.setSent(changes);
    this.#update();
    try {
      const input = toInput(changes, this.#buffer.fields, targetOf(post));
      post = await this.#writer.autosave(post, input);
    } catch (error) {
      if (error instanceof UserErrors) this.#buffer.setSent(earlier);
      throw error;
    }
    this.#buffer.confirm(changes, fieldsOf(targetOf(post)));
    this.#hasWritten = true;
    this.#update({ post });
  }

  /** The unsaved changes that the server could take now, or null if there are none. */
  #savable(): Changes | null {
    const { problems, conflicting, isLocked } = this.state.get();
    const changes = this.#buffer.unsaved?.changes ?? {};
    const refused = Object.keys(problems).map(rootOf);
    const names = namesIn(changes).filter((name) => !refused.includes(name));
    return names.length === 0 || conflicting.length > 0 || isLocked ? null : pick(changes, names);
  }

  async #read({ isQuiet = false } = {}): Promise<void> {
    const { post } = this.state.get();
    const fresh = post && (await readPost(post.id));
    this.#isStale = false;
    if (fresh) this.#accept(fresh, { isQuiet });
    else if (post) this.#update({ isLocked: true });
  }

  #accept(post: EditedPost, { isQuiet = false } = {}): EditedPost {
    const { post: former } = this.state.get();
    // Publishing a working copy raises its post's version, and discarding it does not.
    const isDiscarded =
      former?.workingCopy &&
      former.workingCopy.id !== post.workingCopy?.id &&
      former.version === post.version;
    if (isDiscarded && this.#hasWritten && !isQuiet) this.#buffer.markUnsaved(fieldsOf(post));
    const { adopted, conflicting } = this.#buffer.rebase(fieldsOf(targetOf(post)));
    this.#update({ post, conflicting, isLocked: isLocked(post) });
    // A slug that followed the title becomes the post's own when its schedule comes.
    const hasOthersChanges = adopted.some((name) => name !== 'slug');
    if (hasOthersChanges && conflicting.length === 0 && !isQuiet && !this.#isClosed)
      this.options.notify('This now includes changes that were made elsewhere.');
    return post;
  }

  /** Returns whether there was a backup to restore. */
  #restoreNext(): boolean {
    const backup =
      this.#buffer.unsaved || this.#isClosed ? undefined : this.#backupsToRestore.shift();
    if (!backup) return false;
    this.#buffer.restore(backup.edits);
    // This editor's own backup is written before the old one goes.
    const { post } = this.state.get();
    if (post) this.#accept(post);
    else this.#update();
    const { hasUnsaved, isBackedUp } = this.state.get();
    if (isBackedUp) removeBackup(backup.key);
    else this.#replacedKeys.push(backup.key);
    if (hasUnsaved) this.options.notify('Restored what was not saved yet.');
    return true;
  }

  /** Sets the state, and brings the backup in step with it. */
  #update(changes: Partial<SessionState> = {}): void {
    const { fields, unsaved: edits } = this.#buffer;
    const state = { ...this.state.get(), ...changes, fields, hasUnsaved: edits !== null };
    const { id, kind, creationKey } = this.options;
    const post = { id: state.post?.id ?? id, kind, title: fields.title, creationKey };
    const isBackedUp =
      !edits || writeBackup(this.#backupKey, { ...post, edits, writtenAt: Date.now() });
    if (!edits) [this.#backupKey, ...this.#replacedKeys.splice(0)].forEach(removeBackup);
    this.state.set({ ...state, isBackedUp });
  }
}

const isLocked = (post: EditedPost) => post.status === 'TRASHED' || !post.viewerCanEdit;

/** `customSeo` for `customSeo.title`. */
const rootOf = (path: string) => path.replace(/\..*/, '');
