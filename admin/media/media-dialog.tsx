import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { MediaTileFragment } from '../generated/graphql.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { TextArea } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { Time } from '../ui/time.tsx';
import { toast } from '../ui/toasts.tsx';
import { DeleteMediaDialog } from './delete-media-dialog.tsx';
import { MediaPreview } from './media-preview.tsx';
import { MediaUses } from './media-uses.tsx';

const UPDATE_MEDIA = graphql(`
  mutation MediaUpdate($id: ID!, $input: UpdateMediaInput!) {
    result: updateMedia(id: $id, input: $input) {
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Props {
  readonly media: MediaTileFragment;
  readonly onClose: () => void;
}

/** The details of one file. Its uploader, editors and admins can also edit and delete it here. */
export function MediaDialog({ media, onClose }: Props): ReactNode {
  const { viewer } = useSignedIn();
  const [isDeleting, setIsDeleting] = useState(false);
  const canEdit = hasRole(viewer, 'EDITOR') || media.uploader?.id === viewer.id;
  const { image } = media;

  async function save(values: FormValues) {
    const alt = image ? values.text('alt') || null : undefined;
    await mutate(UPDATE_MEDIA, {
      id: media.id,
      input: { alt, caption: values.text('caption') || null },
    });
    toast('Saved.');
    onClose();
  }

  const texts = (
    <>
      {image && (
        <TextArea
          label="Alt text"
          name="alt"
          hint="Describes the picture to those who cannot see it."
          rows={2}
          readOnly={!canEdit}
          defaultValue={media.alt ?? ''}
        />
      )}
      <TextArea
        label="Caption"
        name="caption"
        rows={2}
        readOnly={!canEdit}
        defaultValue={media.caption ?? ''}
      />
    </>
  );
  return (
    <Dialog title={media.fileName} size="large" onClose={onClose}>
      <div className="media-details">
        <div>
          <MediaPreview media={media} />
          <p className="row-details">
            <span>{media.mediaType}</span>
            <span>{formatSize(media.size)}</span>
            {image?.width && <span>{`${image.width} × ${image.height}`}</span>}
            <Time at={media.createdAt} dayOnly />
            {media.uploader && <bdi>{media.uploader.name}</bdi>}
          </p>
        </div>
        <div className="stack">
          <CopyField label="Address" value={media.url} isMain={false} />
          <MediaUses id={media.id} />
          {canEdit ? (
            <Form onSubmit={save}>
              {texts}
              <FormActions submit="Save" onCancel={onClose}>
                <button
                  type="button"
                  className="button subtle destructive"
                  onClick={() => setIsDeleting(true)}
                >
                  Delete
                </button>
              </FormActions>
            </Form>
          ) : (
            <>
              {texts}
              <p className="hint">Only its uploader, editors and admins can change this file.</p>
            </>
          )}
        </div>
      </div>
      {isDeleting && (
        <DeleteMediaDialog media={media} onDeleted={onClose} onClose={() => setIsDeleting(false)} />
      )}
    </Dialog>
  );
}

function formatSize(bytes: number): string {
  const [size, unit] =
    bytes < 1024 ** 2 ? [Math.ceil(bytes / 1024), 'KB'] : [bytes / 1024 ** 2, 'MB'];
  return `${size.toLocaleString(undefined, { maximumFractionDigits: 1 })} ${unit}`;
}
