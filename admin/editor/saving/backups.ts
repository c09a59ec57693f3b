import { randomKey } from '../../api/random-key.ts';
import { storage } from '../../api/storage.ts';
import type { PostKind } from '../../generated/graphql.ts';
import type { UnsavedEdits } from './edit-buffer.ts';

/** Unsaved edits in the browser's storage. Each open editor writes its own, so tabs replace none. */
export interface Backup {
  /** Null until the server has answered with the new post. */
  readonly id: string | null;
  readonly kind: PostKind;
  readonly title: string;
  /** The idempotency key with which a new post is made. */
  readonly creationKey: string;
  readonly edits: UnsavedEdits;
  readonly writtenAt: number;
}

export interface StoredBackup extends Backup {
  readonly key: string;
}

const prefixOf = (authorId: string) => `unsaved:${authorId}:`;

export function newBackupKey(authorId: string): string {
  return prefixOf(authorId) + randomKey();
}

/** Backups for which the storage had no room. They last as long as the page. */
const inMemory = new Map<string, Backup>();

addEventListener('beforeunload', (event) => {
  if (inMemory.size > 0) event.preventDefault();
});

/** Returns whether the backup will outlive the page. */
export function writeBackup(key: string, backup: Backup): boolean {
  const isStored = storage.write(key, backup);
  if (isStored) inMemory.delete(key);
  else inMemory.set(key, backup);
  return isStored;
}

export function removeBackup(key: string): void {
  inMemory.delete(key);
  storage.remove(key);
}

/** One person's backups in this browser, newest first. */
export function backupsOf(authorId: string): StoredBackup[] {
  const keys = new Set([...storage.keys(prefixOf(authorId)), ...inMemory.keys()]);
  return [...keys]
    .flatMap((key) => {
      const backup = inMemory.get(key) ?? storage.read<Backup>(key);
      return backup && key.startsWith(prefixOf(authorId)) ? [{ ...backup, key }] : [];
    })
    .sort((a, b) => b.writtenAt - a.writtenAt);
}
