import { Fragment, type Node, Slice } from 'prosemirror-model';
import { TextSelection } from 'prosemirror-state';
import { isInTable } from 'prosemirror-tables';
import type { EditorProps, EditorView } from 'prosemirror-view';
import { toast } from '../../ui/toasts.tsx';
import { MarkdownDocument } from '../markdown/markdown-document.ts';
import type { Dialect } from '../markdown/parse.ts';
import { marks, nodes, schema } from '../markdown/schema.ts';
import { serializeBlock } from '../markdown/serialize.ts';
import { fitToMarkdown } from './pasted-html.ts';

/** How text and HTML enter and leave the rich view through the clipboard. */
export function clipboardProps(dialect: Dialect): EditorProps {
  return {
    clipboardTextParser: (text, _context, isPlain) =>
      isPlain ? sliceOfText(text) : sliceOfMarkdown(text, dialect),
    transformPastedHTML(html) {
      const fitted = fitToMarkdown(html);
      if (fitted.lacksPictures)
        toast('A picture could not be pasted with the text. Paste or drop it alone.');
      return fitted.html;
    },
    transformPasted: (slice, view) => (isInTable(view.state) ? fitToCell(slice) : slice),
    clipboardTextSerializer({ content }, { state: { selection } }) {
      if (selection.$from.sameParent(selection.$to) && selection.$from.parent.inlineContent)
        return content.textBetween(0, content.size);
      const isBlocks = nodes.doc.validContent(content);
      if (!isBlocks) return content.textBetween(0, content.size, '\n');
      return content.content.map((node) => serializeBlock(node, dialect)).join('\n\n');
    },
  };
}

/** Handles the two pastes whose plain text matters more than their HTML. Returns whether it did. */
export function pasteText(view: EditorView, data: DataTransfer | null, dialect: Dialect): boolean {
  const { selection, tr } = view.state;
  const text = data?.getData('text/plain') ?? '';
  if (selection.$from.parent.type.spec.code) return false;
  if (
    selection instanceof TextSelection &&
    !selection.empty &&
    /^https?:\/\/\S+$/.test(text.trim())
  ) {
    view.dispatch(
      tr.addMark(selection.from, selection.to, marks.link.create({ href: text.trim() })),
    );
    return true;
  }
  // The HTML of a code editor has only the colours of the source.
  if (!/<div style="[^"]*white-space:\s*pre[;"]/.test(data?.getData('text/html') ?? ''))
    return false;
  const slice = sliceOfMarkdown(text, dialect);
  view.dispatch(
    tr.replaceSelection(isInTable(view.state) ? fitToCell(slice) : slice).scrollIntoView(),
  );
  return true;
}

function sliceOfText(text: string): Slice {
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => nodes.paragraph.create(null, line ? schema.text(line) : null));
  return new Slice(Fragment.from(lines), 1, 1);
}

/** A single paragraph joins the text around it, with its spaces. */
function sliceOfMarkdown(text: string, dialect: Dialect): Slice {
  const { content, firstChild, lastChild } = new MarkdownDocument(text, dialect).doc;
  if (content.childCount === 1 && firstChild?.type === nodes.paragraph) {
    const space = (has: boolean) => (has ? [schema.text(' ')] : []);
    const after = space(text.trim() !== '' && text.endsWith(' '));
    return new Slice(
      Fragment.from([...space(text.startsWith(' ')), ...firstChild.children, ...after]),
      0,
      0,
    );
  }
  const depthOf = (node: Node | null) => Number(node?.type === nodes.paragraph);
  return new Slice(content, depthOf(firstChild), depthOf(lastChild));
}

/** A cell holds no blocks, and pasting some would cut its table in two. They become its lines. */
function fitToCell(slice: Slice): Slice {
  const { firstChild } = slice.content;
  if (!firstChild || firstChild.isInline || firstChild.type.spec.tableRole) return slice;
  const inline: Node[] = [];
  slice.content.descendants((node) => {
    if (!node.isTextblock) return true;
    if (inline.length > 0) inline.push(nodes.hard_break.create());
    inline.push(
      ...node.children.map((it) =>
        it.text ? schema.text(it.text.replaceAll('\n', ' '), it.marks) : it,
      ),
    );
    return false;
  });
  return new Slice(Fragment.from(inline), 0, 0);
}
