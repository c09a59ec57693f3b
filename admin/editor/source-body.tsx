import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { html } from '@codemirror/lang-html';
import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactNode, useEffect, useImperativeHandle, useRef } from 'react';
import { escapeAttribute } from '../../src/content/escape-html.ts';
import type { Upload } from '../api/upload.ts';
import type { ContentFormat } from '../generated/graphql.ts';
import { bindContent, BODY_ATTRIBUTES, type BodyProps, filesOf } from './body.ts';
import { serializeBlock } from './markdown/serialize.ts';
import { blockOfUpload } from './rich/uploads.ts';

const COLOURS = HighlightStyle.define([
  { tag: [tags.heading, tags.strong], fontWeight: '700' },
  { tag: tags.emphasis, fontStyle: 'italic' },
  { tag: [tags.url, tags.tagName, tags.angleBracket], color: 'var(--accent)' },
  { tag: [tags.monospace, tags.attributeValue], color: 'var(--success)' },
  { tag: [tags.processingInstruction, tags.comment, tags.attributeName], color: 'var(--quiet)' },
]);

/** The body as Markdown or HTML source. */
export function SourceBody({
  ref,
  session,
  upload,
  format,
}: BodyProps & { format: ContentFormat }): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const viewRef = useRef<EditorView>(null);
  useImperativeHandle(ref, () => ({ focus: () => viewRef.current?.focus() }), []);

  useEffect(() => {
    const { write, unbind } = bindContent(session, (content) => view.setState(stateOf(content)));
    function uploadAt(files: File[], position?: number | null) {
      if (typeof position === 'number') view.dispatch({ selection: { anchor: position } });
      for (const file of files)
        upload(file, (done) => done && insertBlock(view, sourceOfUpload(done, format)));
      return files.length > 0;
    }
    function stateOf(doc: string) {
      // CodeMirror has one kind of line break. A text that had only Windows' kind keeps it.
      const lineBreak = doc.includes('\r\n') && !/(?<!\r)\n/.test(doc) ? '\r\n' : '\n';
      const extensions = [
        ...extensionsFor(format),
        EditorView.domEventHandlers({
          paste: (event) => uploadAt(filesOf(event.clipboardData)),
          drop: (event) => uploadAt(filesOf(event.dataTransfer), view.posAtCoords(event)),
        }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) write(state.doc.sliceString(0, undefined, lineBreak));
        }),
      ];
      return EditorState.create({ doc, extensions });
    }
    const state = stateOf(session.state.get().fields.content);
    const view: EditorView = new EditorView({ parent: parent.current ?? undefined, state });
    viewRef.current = view;
    return () => {
      unbind();
      view.destroy();
    };
  }, [session, upload, format]);

  return <div ref={parent} className="source" />;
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
