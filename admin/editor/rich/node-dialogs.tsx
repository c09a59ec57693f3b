import { NodeSelection } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { type ReactNode, useState } from 'react';
import { PicturePicker } from '../../media/picture-picker.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../../ui/form.tsx';
import { attribute, marks, nodes, schema } from '../markdown/schema.ts';
import { insertBlock, linkAtSelection, pictureBlock, selectedNode } from './commands.ts';
import type { DialogName } from './dialog-name.ts';
import { typeset } from './typeset.ts';

interface Props {
  readonly view: EditorView;
  readonly onClose: () => void;
}

const DIALOGS = {
  link: LinkDialog,
  picture: PictureDialog,
  alt: AltTextDialog,
  formula: FormulaDialog,
  language: LanguageDialog,
};

/** Asks for what cannot be typed into the text, and applies it at the selection. */
export function NodeDialog({ name, ...props }: Props & { name: DialogName }): ReactNode {
  const Chosen = DIALOGS[name];
  return <Chosen {...props} />;
}

interface ApplyDialogProps {
  readonly title: string;
  readonly apply: (values: FormValues) => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

function ApplyDialog({ title, apply, onClose, children }: ApplyDialogProps) {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={(values) => Promise.resolve(apply(values)).then(onClose)}>
        {children}
        <FormActions submit="Apply" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function LinkDialog({ view, onClose }: Props) {
  const { from, to, mark } = linkAtSelection(view.state);
  function apply({ text }: FormValues) {
    const typed = text('href').trim();
    // Without a scheme, `example.org` would be a path on the blog.
    const href = /^[\w-]+(?:\.[\w-]+)+(?:[/?#]|$)/.test(typed) ? `https://${typed}` : typed;
    const link = marks.link.create({ ...mark?.attrs, href });
    const tr = view.state.tr.removeMark(from, to, marks.link);
    if (href && from < to) tr.addMark(from, to, link);
    else if (href)
      tr.replaceSelectionWith(schema.text(text('text').trim() || typed, [link]), false);
    view.dispatch(tr);
  }
  return (
    <ApplyDialog title="Link" apply={apply} onClose={onClose}>
      <TextField
        label="Address"
        name="href"
        dir="ltr"
        inputMode="url"
        autoCapitalize="none"
        defaultValue={mark && attribute(mark, 'href')}
        hint={mark && 'Empty it to remove the link.'}
      />
      {from === to && <TextField label="Text" name="text" />}
    </ApplyDialog>
  );
}

function PictureDialog({ view, onClose }: Props) {
  return (
    <PicturePicker
      onClose={onClose}
      onPick={({ url, alt }) => {
        view.dispatch(insertBlock(view.state.tr, pictureBlock(url, alt ?? '')));
        onClose();
      }}
    />
  );
}

function AltTextDialog({ view, onClose }: Props) {
  const image = selectedNode(view.state);
  function apply({ text }: FormValues) {
    const { tr, selection } = view.state;
    for (const name of ['alt', 'title', 'src'])
      tr.setNodeAttribute(selection.from, name, text(name).trim());
    view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, selection.from)));
  }
  const field = (name: string) => ({ name, defaultValue: image ? attribute(image, name) : '' });
  return (
    <ApplyDialog title="Picture" apply={apply} onClose={onClose}>
      <TextField
        label="Alt text"
        hint="Describes it to those who cannot see it."
        {...field('alt')}
      />
      <TextField label="Tooltip" {...field('title')} />
      <TextField label="Address" dir="ltr" {...field('src')} />
    </ApplyDialog>
  );
}

function FormulaDialog({ view, onClose }: Props) {
  const { selection, doc } = view.state;
  const [tex, setTex] = useState(doc.textBetween(selection.from, selection.to, ' '));
  function apply() {
    const { tr } = view.state;
    // A backtick would end the formula in the Markdown.
    const formula = nodes.formula.create({ tex: tex.trim().replaceAll('`', '\\textasciigrave{}') });
    view.dispatch(tex.trim() ? tr.replaceSelectionWith(formula) : tr.deleteSelection());
  }
  return (
    <ApplyDialog title="Formula" apply={apply} onClose={onClose}>
      <TextField
        label="TeX"
        name="tex"
        dir="ltr"
        spellCheck={false}
        value={tex}
        onChange={(event) => setTex(event.target.value)}
      />
      <p className="formula" ref={(element) => void (element && typeset(element, tex))} />
    </ApplyDialog>
  );
}

function LanguageDialog({ view, onClose }: Props) {
  const { $from } = view.state.selection;
  const apply = ({ text }: FormValues) =>
    view.dispatch(
      view.state.tr.setNodeAttribute($from.before(), 'language', text('language').trim()),
    );
  return (
    <ApplyDialog title="Code" apply={apply} onClose={onClose}>
      <TextField
        label="Language"
        name="language"
        hint="Such as js, python or sh. The site highlights the code by it."
        autoCapitalize="none"
        defaultValue={attribute($from.parent, 'language')}
      />
    </ApplyDialog>
  );
}
