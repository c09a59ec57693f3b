import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { hasCode, messageOf } from '../api/errors.ts';
import { graphql } from '../generated/gql.ts';
import type { MediaTileFragment } from '../generated/graphql.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { toast } from '../ui/toasts.tsx';

const DELETE_MEDIA = graphql(`
  mutation MediaDelete($id: ID!, $force: Boolean!) {
    result: deleteMedia(id: $id, force: $force) {
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Props {
  readonly media: MediaTileFragment;
  readonly onDeleted: () => void;
  readonly onClose: () => void;
}

/** Asks before a file is deleted, and again if the server finds that it is in use. */
export function DeleteMediaDialog({ media, onDeleted, onClose }: Props): ReactNode {
  const [uses, setUses] = useState<string | null>(null);

  async function remove(values: FormValues) {
    try {
      await mutate(DELETE_MEDIA, { id: media.id, force: values.has('force') });
      toast('Deleted the file.');
      onDeleted();
    } catch (error) {
      if (!hasCode(error, 'CONFLICT')) throw error;
      // The first sentence counts the uses, hidden ones too. The rest is advice for programs.
      setUses(messageOf(error).replace(/\. .*/s, '.'));
    }
  }

  return (
    <Dialog title="Delete for good?" onClose={onClose}>
      <Form onSubmit={remove}>
        <p>
          “<bdi>{media.fileName}</bdi>” will be gone from the server. This cannot be undone.
        </p>
        {uses && (
          <>
            <p className="notice warning" role="alert">
              {uses} If you delete it, readers will find a broken picture or link there.
            </p>
            <Checkbox label="Delete it although it is in use" name="force" autoFocus />
          </>
        )}
        <FormActions submit="Delete" tone="danger" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
