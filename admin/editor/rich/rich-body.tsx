import { Plus } from 'lucide-react';
import { type EditorState, TextSelection } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { type ReactNode, useEffect, useState } from 'react';
import { useSignedIn } from '../../api/viewer.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { type BodyProps, useBodyView } from '../body.ts';
import { nodes } from '../markdown/schema.ts';
import { BlockMenu } from './block-menu.tsx';
import { makeRoom } from './commands.ts';
import { createView } from './create-view.ts';
import type { DialogName } from './dialog-name.ts';
import { NodeDialog } from './node-dialogs.tsx';
import { Toolbar } from './toolbar.tsx';

/** The body as it will be read. It edits the Markdown of the session. */
export function RichBody(props: BodyProps): ReactNode {
  const { inlineMath } = useSignedIn().site;
  const [{ view, state }, setCurrent] = useState<{ view?: EditorView; state?: EditorState }>({});
  const [dialog, setDialog] = useState<DialogName | null>(null);
  const parent = useBodyView(props, (content, write) =>
    createView(content, {
      write,
      upload: props.upload,
      dialect: { inlineMath },
      openDialog: setDialog,
      onState: (changed) => setCurrent({ view: changed, state: changed.state }),
    }),
  );
  // A closing dialog gives the focus back to the text, but not the selection.
  useEffect(() => (dialog ? () => view?.focus() : undefined), [dialog, view]);

  const { firstChild, childCount } = state?.doc ?? {};
  const isEmpty =
    childCount === 1 && firstChild?.type === nodes.paragraph && firstChild.childCount === 0;
  return (
    <div className="rich" hidden={!props.isShown}>
      {isEmpty && (
        <p className="prose body-hint" aria-hidden>
          Begin writing, or type / for a picture and more…
        </p>
      )}
      <div ref={parent} />
      {props.isShown && view && state && (
        <>
          <Toolbar view={view} state={state} openDialog={setDialog} />
          <BlockMenu view={view} state={state} openDialog={setDialog} />
          <div className="insert-block">
            <IconButton icon={Plus} label="Insert a block" onClick={() => openBlockMenu(view)} />
          </div>
          {dialog && <NodeDialog name={dialog} view={view} onClose={() => setDialog(null)} />}
        </>
      )}
    </div>
  );
}

/** Does for a pointer what `/` in an empty paragraph does for the keyboard. */
function openBlockMenu(view: EditorView) {
  const { tr } = view.state;
  const position = makeRoom(tr);
  if (tr.selection.$to.parent.childCount > 0) tr.insert(position, nodes.paragraph.create());
  view.dispatch(
    tr
      .setSelection(TextSelection.create(tr.doc, position + 1))
      .insertText('/')
      .scrollIntoView(),
  );
  view.focus();
}
