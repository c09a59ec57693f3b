import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useSignedIn } from '../api/viewer.ts';
import { backupsOf } from '../editor/saving/backups.ts';
import { titleOf } from './post-labels.ts';
import { editorPath } from './post-paths.ts';

/** Points to text that a closed editor could not save. Opening its post saves it. */
export function UnsavedNotices(): ReactNode {
  const { id } = useSignedIn().viewer;
  const { data: backups = [] } = useQuery({
    queryKey: ['backups', id],
    queryFn: () => backupsOf(id),
    gcTime: 0,
  });
  const byPost = new Map(
    backups.toReversed().map((backup) => [backup.id ?? backup.creationKey, backup]),
  );
  return Array.from(byPost, ([key, backup]) => (
    <p key={key} className="notice warning delayed">
      <span>
        “<bdi>{titleOf(backup)}</bdi>” has changes that are kept only in this browser.
      </span>
      <Link className="button small" href={editorPath(backup)} state={key}>
        Open and save
      </Link>
    </p>
  ));
}
