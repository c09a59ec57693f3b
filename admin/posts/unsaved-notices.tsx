import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useSignedIn } from '../api/viewer.ts';
import { backupsOf } from '../editor/saving/backups.ts';
import { editorPath, titleOf } from './post-labels.ts';

/** Points to text that a closed editor could not save. Opening its post saves it. */
export function UnsavedNotices(): ReactNode {
  const { id } = useSignedIn().viewer;
  const { data: backups = [] } = useQuery({
    queryKey: ['backups', id],
    queryFn: () => backupsOf(id),
    gcTime: 0,
  });
  const byPath = new Map(backups.toReversed().map((backup) => [editorPath(backup), backup]));
  return Array.from(byPath, ([path, backup]) => (
    <p key={path} className="notice warning late">
      <span>
        “<bdi>{titleOf(backup)}</bdi>” has changes that are kept only in this browser.
      </span>
      <Link className="button small" href={path}>
        Open and save
      </Link>
    </p>
  ));
}
