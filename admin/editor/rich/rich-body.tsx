import { Plus } from 'lucide-react';
import { type EditorState, TextSelection } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { type ReactNode, useEffect, useImperativeHandle, useRef, useState } from 'react';
import { useSignedIn } from '../../api/viewer.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import type { BodyProps } from '../body.ts';
import { nodes } from '../markdown/schema.ts';
import { BlockMenu } from './block-menu.tsx';
import { createView } from './create-view.ts';
import { type DialogName, NodeDialog } from './node-dialogs.tsx';
import { Toolbar } from './toolbar.tsx';
import { makeRoom } from './uploads.ts';

/** The body as it will be read. It edits the Markdown of the session. */
export function RichBody({ ref, session, upload }: BodyProps): ReactNode {
  const { inlineMath } = useSignedIn().site;
  const parent = useRef<HTMLDivElement>(null);
  const viewRef = useRef<EditorView>(null);
  const [state, setState] = useState<EditorState>();
  const [dialog, setDialog] = useState<DialogName | null>(null);
  useImperativeHandle(ref, () => ({ focus: () => viewRef.current?.focus() }), []);

  useEffect(() => {
    if (!parent.current) return;
    const options = {
      session,
      upload,
      dialect: { inlineMath },
      openDialog: setDialog,
      onState: setState,
    };
    const { view, destroy } = createView(parent.current, options);
    viewRef.current = view;
    setState(view.state);
    return destroy;
  }, [session, upload, inlineMath]);
  // A closing dialog gives the focus back to the text, but not the selection.
  useEffect(() => (dialog ? () => viewRef.current?.focus() : undefined), [dialog]);

  const view = viewRef.current;
  const { firstChild, childCount } = state?.doc ?? {};
  const isEmpty =
    childCount === 1 && firstChild?.type === nodes.paragraph && firstChild.childCount === 0;
  return (
    <div className="rich">
      {isEmpty && (
        <p className="prose body-hint" aria-hidden>
          Begin writing, or type / for a picture and more…
        </p>
      )}
      <div ref={parent} />
      {view && state && (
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
