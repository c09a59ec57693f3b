import type { ReactNode } from 'react';
import { mutate, refetch, send } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { RedirectRowFragment } from '../generated/graphql.ts';
import { Confirm, Dialog } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { toast } from '../ui/toasts.tsx';
import { AddressField } from '../ui/address-field.tsx';

const SET_REDIRECT = graphql(`
  mutation RedirectSet($from: String!, $to: String!, $permanent: Boolean!) {
    result: setRedirect(from: $from, to: $to, permanent: $permanent) {
      redirect {
        id
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

const DELETE_REDIRECT = graphql(`
  mutation RedirectDelete($id: ID!) {
    result: deleteRedirect(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Props {
  readonly rule: RedirectRowFragment;
  readonly onClose: () => void;
}

/** Changes a rule or, without one, adds one. */
export function RedirectDialog(props: Partial<Props> & Pick<Props, 'onClose'>): ReactNode {
  const { rule, onClose } = props;
  async function save({ text, has }: FormValues) {
    const input = { from: text('from'), to: text('to'), permanent: has('permanent') };
    const { redirect } = await send(SET_REDIRECT, input);
    try {
      // A rule belongs to its path, so another path has made a second one.
      if (rule && redirect?.id !== rule.id) await send(DELETE_REDIRECT, { id: rule.id });
    } finally {
      await refetch();
    }
    onClose();
    toast('The redirect is saved.');
  }

  return (
    <Dialog title={rule ? 'Change the redirect' : 'New redirect'} onClose={onClose}>
      <Form onSubmit={save}>
        <AddressField
          label="From"
          name="from"
          hint="A path, such as /old-page. This replaces any redirect that it has."
          defaultValue={rule?.from}
        />
        <AddressField
          label="To"
          name="to"
          hint="A path on this site, or a whole address."
          defaultValue={rule?.to}
        />
        <Checkbox
          label="Permanent"
          name="permanent"
          hint="Browsers and search engines may remember it."
          defaultChecked={rule?.permanent ?? true}
        />
        <FormActions submit="Save" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

export function DeleteRedirectDialog({ rule, onClose }: Props): ReactNode {
  return (
    <Confirm
      title="Delete this redirect?"
      action="Delete"
      onConfirm={() => mutate(DELETE_REDIRECT, { id: rule.id })}
      onClose={onClose}
    >
      <bdi dir="ltr">{rule.from}</bdi> will no longer lead to <bdi dir="ltr">{rule.to}</bdi>.
    </Confirm>
  );
}
