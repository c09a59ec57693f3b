import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { TagRowFragment, Taxonomy } from '../generated/graphql.ts';
import { PictureField } from '../media/picture-field.tsx';
import { toImageInput } from '../media/to-image-input.ts';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField, TextArea, TextField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { Failure } from '../ui/states.tsx';
import { toast } from '../ui/toasts.tsx';
import { parentChoices, toTree, useCategories } from './category-tree.ts';
import { NOUNS } from './tag-queries.ts';

const CREATE_TAG = graphql(`
  mutation TagCreate($input: CreateTagInput!) {
    result: createTag(input: $input) {
      userErrors {
        ...UserError
      }
    }
  }
`);

const UPDATE_TAG = graphql(`
  mutation TagUpdate($id: ID!, $input: UpdateTagInput!) {
    result: updateTag(id: $id, input: $input) {
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Props {
  /** Without it, the dialog makes a new one. */
  readonly tag?: TagRowFragment;
  /** The kind that is chosen at first. */
  readonly taxonomy: Taxonomy;
  readonly onClose: () => void;
}

export function TagDialog({ tag, taxonomy: initial, onClose }: Props): ReactNode {
  const [taxonomy, setTaxonomy] = useState(initial);
  const [image, setImage] = useState(toImageInput(tag?.image));

  async function save(values: FormValues) {
    const input = {
      name: values.text('name'),
      slug: values.text('slug').trim(),
      description: values.text('description'),
      parentId: values.text('parentId') || null,
      taxonomy,
      image,
    };
    await (tag ? mutate(UPDATE_TAG, { id: tag.id, input }) : mutate(CREATE_TAG, { input }));
    toast(taxonomy === initial ? 'Saved.' : `Saved as a ${NOUNS[taxonomy]}.`);
    onClose();
  }

  return (
    <Dialog title={`${tag ? 'Edit' : 'New'} ${NOUNS[taxonomy]}`} size="drawer" onClose={onClose}>
      <Form onSubmit={save}>
        <TextField label="Name" name="name" autoComplete="off" defaultValue={tag?.name} />
        <TextField
          label="Slug"
          name="slug"
          autoComplete="off"
          hint={
            tag
              ? 'Its name in addresses. The former one redirects.'
              : 'Left empty, it is made from the name.'
          }
          defaultValue={tag?.slug}
        />
        <TextArea label="Description" name="description" defaultValue={tag?.description ?? ''} />
        <SelectField
          label="Kind"
          name="taxonomy"
          hint="Writers can make tags. Categories are made here, and can be nested."
          value={taxonomy}
          onChange={({ target }) => setTaxonomy(target.value === 'CATEGORY' ? 'CATEGORY' : 'TAG')}
        >
          <option value="TAG">Tag</option>
          <option value="CATEGORY">Category</option>
        </SelectField>
        {taxonomy === 'CATEGORY' && <ParentField tag={tag} />}
        <PictureField label="Picture" name="image" value={image} onChange={setImage} hasAlt />
        <FormActions submit={tag ? 'Save' : 'Create'} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function ParentField({ tag }: { tag?: TagRowFragment }) {
  const { data, error, refetch } = useCategories();
  const parent = tag?.parent;
  const [parentId, setParentId] = useState(parent?.id ?? '');
  // Until the categories arrive, the present parent is a choice, so that a quick save keeps it.
  const known = parent ? [{ id: parent.id, path: parent.name }] : [];
  const choices = data ? parentChoices(toTree(data), tag?.id) : known;
  return (
    <>
      <SelectField
        label="Parent"
        name="parentId"
        value={parentId}
        onChange={({ target }) => setParentId(target.value)}
      >
        <option value="">None</option>
        {choices.map(({ id, path }) => (
          <option key={id} value={id}>
            {path}
          </option>
        ))}
      </SelectField>
      {error && <Failure error={error} retry={refetch} />}
    </>
  );
}
