import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { html } from '@codemirror/lang-html';
import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { ReactNode } from 'react';
import { escapeAttribute } from '../../src/content/escape-html.ts';
import type { Upload } from '../api/upload.ts';
import type { ContentFormat } from '../generated/graphql.ts';
import { BODY_ATTRIBUTES, type BodyProps, type BodyView, filesOf, useBodyView } from './body.ts';
import { serializeBlock } from './markdown/serialize.ts';
import { blockOfUpload } from './rich/uploads.ts';

const COLOURS = HighlightStyle.define([
  { tag: [tags.heading, tags.strong], fontWeight: '700' },
  { tag: tags.emphasis, fontStyle: 'italic' },
  { tag: [tags.url, tags.tagName, tags.angleBracket], color: 'var(--accent)' },
  { tag: [tags.monospace, tags.attributeValue], color: 'var(--success)' },
  { tag: [tags.processingInstruction, tags.comment, tags.attributeName], color: 'var(--quiet)' },
]);

interface Props extends BodyProps {
  readonly format: ContentFormat;
}

/** The body as Markdown or HTML source. */
export function SourceBody(props: Props): ReactNode {
  const parent = useBodyView(props, (content, write) => createView(content, write, props));
  return <div ref={parent} className="source" />;
}

function createView(
  first: string,
  write: (content: string) => void,
  { upload, format }: Props,
): BodyView {
  let lineBreak = lineBreakOf(first);
  let isLoading = false;
  function uploadAt(files: File[], position?: number | null) {
    if (files.length > 0 && typeof position === 'number')
      view.dispatch({ selection: { anchor: position } });
    for (const file of files)
      upload(file, (done) => done && insertBlock(view, sourceOfUpload(done, format)));
    return files.length > 0;
  }
  const extensions = [
    ...extensionsFor(format),
    EditorView.domEventHandlers({
      paste: (event) => uploadAt(filesOf(event.clipboardData)),
      drop: (event) => uploadAt(filesOf(event.dataTransfer), view.posAtCoords(event)),
    }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && !isLoading) write(state.doc.sliceString(0, undefined, lineBreak));
    }),
  ];
  const view: EditorView = new EditorView({ doc: first, extensions });

  return {
    dom: view.dom,
    cursor: () => view.state.selection.main.head,
    focus(cursor = view.state.selection.main.head) {
      view.focus();
      view.dispatch({
        selection: { anchor: Math.min(cursor, view.state.doc.length) },
        scrollIntoView: true,
      });
    },
    load(content, isUndoable) {
      lineBreak = lineBreakOf(content);
      isLoading = true;
      if (isUndoable)
        view.dispatch({
          changes: { from: 0, to: view.state.doc.length, insert: content },
          annotations: isolateHistory.of('full'),
        });
      else view.setState(EditorState.create({ doc: content, extensions }));
      isLoading = false;
    },
    destroy: () => view.destroy(),
  };
}

/** CodeMirror has one kind of line break. A text that had only Windows' kind keeps it. */
function lineBreakOf(content: string): string {
  return content.includes('\r\n') && !/(?<!\r)\n/.test(content) ? '\r\n' : '\n';
}

function extensionsFor(format: ContentFormat): Extension[] {
  return [
    format === 'HTML'
      ? html({ autoCloseTags: false })
      : markdown({ base: markdownLanguage, htmlTagLanguage: html({ autoCloseTags: false }) }),
    syntaxHighlighting(COLOURS),
    history(),
    // That key leaves the source view, so it must not also turn a line into a comment.
    keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-/'), ...historyKeymap]),
    placeholder('Begin writing…'),
    EditorView.lineWrapping,
    EditorView.perLineTextDirection.of(true),
    EditorView.scrollMargins.of(() => ({ top: 80, bottom: 80 })),
    EditorView.contentAttributes.of({ ...BODY_ATTRIBUTES, spellcheck: 'true' }),
    EditorView.cspNonce.of(document.querySelector<HTMLElement>('link[nonce]')?.nonce ?? ''),
  ];
}

function sourceOfUpload(upload: Upload, format: ContentFormat): string {
  if (format === 'MARKDOWN') return serializeBlock(blockOfUpload(upload), { inlineMath: false });
  const url = escapeAttribute(upload.url);
  return upload.mediaType.startsWith('image/')
    ? `<img src="${url}">`
    : `<a href="${url}">${escapeAttribute(upload.fileName)}</a>`;
}

/** Inserts at the cursor, and never replaces what was selected while the file was on its way. */
function insertBlock(view: EditorView, source: string) {
  const { head } = view.state.selection.main;
  const insert = `${view.state.doc.lineAt(head).from < head ? '\n\n' : ''}${source}\n\n`;
  view.dispatch({ changes: { from: head, insert }, selection: { anchor: head + insert.length } });
}
