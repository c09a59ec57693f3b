import { Folder, Merge, Tag, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { TagRowFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { Thumbnail } from '../ui/pictures.tsx';

/** What the person has asked to do with a tag. Each has a dialog. */
export interface TagTask {
  readonly action: 'edit' | 'merge' | 'delete';
  readonly tag: TagRowFragment;
}

interface Props {
  readonly tag: TagRowFragment;
  readonly onTask: (task: TagTask) => void;
}

export function TagRow({ tag, onTask }: Props): ReactNode {
  const Icon = tag.taxonomy === 'CATEGORY' ? Folder : Tag;
  const start = (action: TagTask['action']) => () => onTask({ action, tag });
  return (
    <div className="row tag-row">
      <Thumbnail url={tag.image?.thumbnailUrl} fallback={<Icon aria-hidden />} />
      <div className="row-main">
        <button type="button" className="row-title covers-row" onClick={start('edit')}>
          <bdi>{tag.name}</bdi>
        </button>
        <p className="row-details">
          <Link href={`/posts?tag=${encodeURIComponent(tag.slug)}&status=published`}>
            {countOf(tag.postCount, 'published post')}
          </Link>
          <bdi>{tag.slug}</bdi>
          {tag.description && <bdi className="tag-description truncate">{tag.description}</bdi>}
        </p>
      </div>
      <div className="tag-actions">
        <IconButton icon={Merge} label={`Merge ${tag.name}`} onClick={start('merge')} />
        <IconButton icon={Trash2} label={`Delete ${tag.name}`} onClick={start('delete')} />
      </div>
    </div>
  );
}
