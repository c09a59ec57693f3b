import { ArchiveRestore, FileText, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { PostRowFragment } from '../generated/graphql.ts';
import { Confirm } from '../ui/dialog.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Thumbnail } from '../ui/pictures.tsx';
import { SiteLink } from '../ui/site-link.tsx';
import { Time } from '../ui/time.tsx';
import { toast, toastError } from '../ui/toasts.tsx';
import { STATUS_LABELS, titleOf } from './post-labels.ts';
import { DELETE_POST, UNTRASH_POST } from './post-mutations.ts';
import { editorPath } from './post-paths.ts';

graphql(`
  fragment PostRow on Post {
    id
    kind
    title
    url
    status
    featured
    publishedAt
    updatedAt
    viewerCanDelete
    authors {
      name
    }
    coverImage {
      url(width: 200)
    }
    workingCopy {
      status
    }
  }
`);

export function PostRow({ post }: { post: PostRowFragment }): ReactNode {
  const { status, workingCopy } = post;
  const tone = { DRAFT: 'badge warning', SCHEDULED: 'badge success', PUBLISHED: '', TRASHED: '' };
  return (
    <li className="row post-row">
      <Thumbnail url={post.coverImage?.url} fallback={<FileText aria-hidden />} />
      <div className="row-main">
        <Link className="row-title covers-row" href={editorPath(post)}>
          <bdi>{titleOf(post)}</bdi>
        </Link>
        <p className="row-details">
          <bdi>{post.authors.map(({ name }) => name).join(', ')}</bdi>
          <Time at={post.publishedAt ?? post.updatedAt} dayOnly={status !== 'SCHEDULED'} />
          <span className={tone[status]}>{STATUS_LABELS[status]}</span>
          {post.featured && <span className="badge">Featured</span>}
          {workingCopy && (
            <span className="badge accent">
              {workingCopy.status === 'SCHEDULED' ? 'Scheduled edits' : 'Unpublished edits'}
            </span>
          )}
        </p>
      </div>
      {status === 'PUBLISHED' && <SiteLink url={post.url} />}
      {status === 'TRASHED' && <TrashActions post={post} />}
    </li>
  );
}

function TrashActions({ post }: { post: PostRowFragment }) {
  const [isDeleting, setIsDeleting] = useState(false);
  const restore = () =>
    void mutate(UNTRASH_POST, { id: post.id }).then(
      () => toast('Restored as a draft.'),
      toastError,
    );
  return (
    <div className="actions">
      <IconButton icon={ArchiveRestore} label="Restore" onClick={restore} />
      {post.viewerCanDelete && (
        <IconButton icon={Trash2} label="Delete for good" onClick={() => setIsDeleting(true)} />
      )}
      {isDeleting && (
        <Confirm
          title="Delete for good?"
          action="Delete"
          onConfirm={() => mutate(DELETE_POST, { id: post.id })}
          onClose={() => setIsDeleting(false)}
        >
          “<bdi>{titleOf(post)}</bdi>” goes with its comments and revisions. This cannot be undone.
        </Confirm>
      )}
    </div>
  );
}
