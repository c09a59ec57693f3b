import { dropCursor } from 'prosemirror-dropcursor';
import { gapCursor } from 'prosemirror-gapcursor';
import { closeHistory, history } from 'prosemirror-history';
import { EditorState, Selection } from 'prosemirror-state';
import { tableEditing } from 'prosemirror-tables';
import { EditorView } from 'prosemirror-view';
import { BODY_ATTRIBUTES, type BodyProps, type BodyView, filesOf } from '../body.ts';
import { MarkdownDocument } from '../markdown/markdown-document.ts';
import type { Dialect } from '../markdown/parse.ts';
import { nodes } from '../markdown/schema.ts';
import { dialogForSelection, type OpenDialog } from './dialog-name.ts';
import { markdownShortcuts } from './input-rules.ts';
import { editingKeys } from './keys.ts';
import { nodeViews } from './node-views.ts';
import { clipboardProps, pasteText } from './paste.ts';
import { keepPlace, uploadPlaces } from './uploads.ts';

interface Options extends Pick<BodyProps, 'upload'> {
  readonly write: (content: string) => void;
  readonly dialect: Dialect;
  readonly openDialog: OpenDialog;
  readonly onState: (view: EditorView) => void;
}

/** ProseMirror, showing Markdown. */
export function createView(first: string, options: Options): BodyView {
  const { write, upload, dialect, openDialog, onState } = options;
  const plugins = [
    markdownShortcuts(dialect),
    ...editingKeys(openDialog),
    history(),
    dropCursor({ color: 'var(--accent)' }),
    gapCursor(),
    tableEditing(),
    uploadPlaces,
  ];
  let source = new MarkdownDocument(first, dialect);

  function show(state: EditorState) {
    view.updateState(state);
    onState(view);
  }
  function uploadAll(files: File[]) {
    for (const file of files) upload(file, keepPlace(view, file.name));
    return files.length > 0;
  }

  const view: EditorView = new EditorView(null, {
    ...clipboardProps(dialect),
    state: EditorState.create({ doc: source.doc, plugins }),
    nodeViews,
    attributes: { ...BODY_ATTRIBUTES, class: 'prose', tabindex: '0' },
    // The cursor stays clear of the bars at the top and the bottom.
    scrollThreshold: 80,
    scrollMargin: 96,
    dispatchTransaction(tr) {
      const { doc } = view.state;
      show(view.state.apply(tr));
      if (view.state.doc !== doc) write(source.serialize(view.state.doc));
    },
    handlePaste: (_view, { clipboardData: data }) =>
      uploadAll(filesOf(data)) || pasteText(view, data, dialect),
    handleDrop(_view, event, _slice, isMoved) {
      const files = isMoved ? [] : filesOf(event.dataTransfer);
      const at = files.length > 0 && view.posAtCoords({ left: event.clientX, top: event.clientY });
      if (at)
        view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(at.pos))));
      return uploadAll(files);
    },
    handleDoubleClick() {
      const dialog = dialogForSelection(view.state);
      if (dialog) openDialog(dialog);
    },
    handleClick: (_view, _position, event) => continueBelow(view, event),
  });
  onState(view);

  /** Serializes the text before the cursor, and measures how far that matches the whole source. */
  function cursor() {
    const { doc, selection } = view.state;
    const [before, whole] = [
      source.serialize(doc.cut(0, selection.head)).trimEnd(),
      source.serialize(doc),
    ];
    let length = 0;
    while (length < before.length && before[length] === whole[length]) length++;
    return length;
  }
  const selectionNear = ({ doc }: Pick<EditorState, 'doc'>, position: number) =>
    Selection.near(doc.resolve(Math.min(position, doc.content.size)), -1);

  return {
    dom: view.dom,
    cursor,
    focus(at) {
      const { tr, doc } = view.state;
      if (at !== undefined && at !== cursor()) {
        const before = new MarkdownDocument(source.serialize(doc).slice(0, at), dialect);
        tr.setSelection(selectionNear(tr, Selection.atEnd(before.doc).to));
      }
      view.focus();
      view.dispatch(tr.scrollIntoView());
    },
    load(content, isUndoable) {
      source = new MarkdownDocument(content, dialect);
      const { state } = view;
      const { doc } = source;
      if (isUndoable) {
        const tr = closeHistory(state.tr).replaceWith(0, state.doc.content.size, doc.content);
        const loaded = state.apply(tr);
        show(loaded.apply(closeHistory(loaded.tr)));
      } else
        show(
          EditorState.create({
            doc,
            plugins,
            selection: selectionNear(source, state.selection.from),
          }),
        );
    },
    destroy: () => view.destroy(),
  };
}

/** A click below a last block that is not text starts a paragraph there. */
function continueBelow(view: EditorView, { clientY }: MouseEvent): boolean {
  const { doc, tr } = view.state;
  const bottom = view.dom.lastElementChild?.getBoundingClientRect().bottom ?? Infinity;
  const endsInText =
    doc.lastChild?.type === nodes.paragraph && doc.lastChild.lastChild?.type !== nodes.image;
  if (clientY <= bottom || endsInText) return false;
  tr.insert(doc.content.size, nodes.paragraph.create());
  view.dispatch(tr.setSelection(Selection.atEnd(tr.doc)));
  view.focus();
  return true;
}
