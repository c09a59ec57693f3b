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

/** One person's backups in this browser, newest first. */
export function backupsOf(authorId: string): StoredBackup[] {
  return storage
    .keys(prefixOf(authorId))
    .flatMap((key) => {
      const backup = storage.read<Backup>(key);
      return backup ? [{ ...backup, key }] : [];
    })
    .sort((a, b) => b.writtenAt - a.writtenAt);
}
