import { dropCursor } from 'prosemirror-dropcursor';
import { gapCursor } from 'prosemirror-gapcursor';
import { history } from 'prosemirror-history';
import { Slice } from 'prosemirror-model';
import { EditorState, Selection, TextSelection } from 'prosemirror-state';
import { tableEditing } from 'prosemirror-tables';
import { EditorView } from 'prosemirror-view';
import { bindContent, BODY_ATTRIBUTES, type BodyProps, filesOf } from '../body.ts';
import { MarkdownDocument } from '../markdown/markdown-document.ts';
import type { Dialect } from '../markdown/parse.ts';
import { marks, nodes } from '../markdown/schema.ts';
import { markdownShortcuts } from './input-rules.ts';
import { editingKeys } from './keys.ts';
import { editorFor, type OpenDialog } from './node-dialogs.tsx';
import { nodeViews } from './node-views.ts';
import { keepPlace, uploadPlaces } from './uploads.ts';

interface Options extends Pick<BodyProps, 'session' | 'upload'> {
  readonly dialect: Dialect;
  readonly openDialog: OpenDialog;
  readonly onState: (state: EditorState) => void;
}

/** Mounts ProseMirror on the session's content. */
export function createView(
  parent: HTMLElement,
  options: Options,
): { view: EditorView; destroy: () => void } {
  const { session, upload, dialect, openDialog, onState } = options;
  const plugins = [
    markdownShortcuts(dialect),
    ...editingKeys(openDialog),
    ...[
      history(),
      dropCursor({ color: 'var(--accent)' }),
      gapCursor(),
      tableEditing(),
      uploadPlaces,
    ],
  ];
  let source = new MarkdownDocument(session.state.get().fields.content, dialect);

  function show(state: EditorState) {
    view.updateState(state);
    onState(state);
  }
  const { write, unbind } = bindContent(session, (content) => {
    source = new MarkdownDocument(content, dialect);
    const { doc } = source;
    const selection = Selection.near(
      doc.resolve(Math.min(view.state.selection.from, doc.content.size)),
    );
    show(EditorState.create({ doc, plugins, selection }));
  });
  function uploadAll(files: File[]) {
    for (const file of files) upload(file, keepPlace(view, file.name));
    return files.length > 0;
  }

  const view: EditorView = new EditorView(parent, {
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
    clipboardTextParser: (text) => sliceOfMarkdown(text, dialect),
    handlePaste: (_view, { clipboardData: data }) =>
      uploadAll(filesOf(data)) || linkSelection(view, data?.getData('text/plain').trim() ?? ''),
    handleDrop(_view, event, _slice, isMoved) {
      const files = isMoved ? [] : filesOf(event.dataTransfer);
      const at = files.length > 0 && view.posAtCoords({ left: event.clientX, top: event.clientY });
      if (at)
        view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(at.pos))));
      return uploadAll(files);
    },
    handleDoubleClick() {
      const dialog = editorFor(view.state);
      if (dialog) openDialog(dialog);
    },
    handleClick: (_view, _position, event) => continueBelow(view, event),
  });
  return {
    view,
    destroy() {
      unbind();
      view.destroy();
    },
  };
}

/** Pasted text is read as Markdown. A single paragraph joins the text round it, with its spaces. */
function sliceOfMarkdown(text: string, dialect: Dialect): Slice {
  const { content, firstChild, lastChild } = new MarkdownDocument(text, dialect).doc;
  if (content.childCount === 1 && firstChild?.type === nodes.paragraph) {
    const space = (has: boolean) => (has ? [firstChild.type.schema.text(' ')] : []);
    const after = space(text.trim() !== '' && text.endsWith(' '));
    const inline = [...space(text.startsWith(' ')), ...firstChild.children, ...after];
    return new Slice(nodes.paragraph.create(null, inline).content, 0, 0);
  }
  const depthOf = (node: typeof firstChild) => Number(node?.type === nodes.paragraph);
  return new Slice(content, depthOf(firstChild), depthOf(lastChild));
}

/** An address that is pasted over text becomes that text's link. */
function linkSelection(view: EditorView, href: string): boolean {
  const { selection, tr } = view.state;
  const isText = selection instanceof TextSelection && !selection.$from.parent.type.spec.code;
  if (selection.empty || !isText || !/^https?:\/\/\S+$/.test(href)) return false;
  view.dispatch(tr.addMark(selection.from, selection.to, marks.link.create({ href })));
  return true;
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
