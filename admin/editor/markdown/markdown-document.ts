import type { Node } from 'prosemirror-model';
import { type Dialect, parseBlocks } from './parse.ts';
import { nodes, schema } from './schema.ts';
import { serializeBlock } from './serialize.ts';

/** A top-level block as it was read. */
interface Original {
  readonly node: Node;
  readonly source: string;
  /** The blank lines after it. */
  readonly gap: string;
}

/**
 * A Markdown text as a document for the rich editor. Every editor writes Markdown in its own way, so
 * only a block that was edited is written anew. The others keep their source, byte for byte.
 */
export class MarkdownDocument {
  readonly doc: Node;
  /** The blank lines before the first block. */
  readonly #start: string;
  readonly #originals: Original[] = [];
  /** Nodes are immutable, so each is serialized once. A number is an index of `#originals`. */
  readonly #written = new WeakMap<Node, string | number>();

  constructor(
    source: string,
    private readonly dialect: Dialect,
  ) {
    const lines = source.split(/(?<=\n|\r(?!\n))/);
    const textOf = (first: number, end?: number) => lines.slice(first, end).join('');
    let start = '';
    const add = (text: string, node?: Node) => {
      const [blank, body, gap] = splitOffBlankLines(text);
      const last = this.#originals.pop();
      if (last) this.#originals.push({ ...last, gap: last.gap + blank });
      else start += blank;
      if (body) this.#originals.push({ node: node ?? rawBlock(body), source: body, gap });
    };
    let line = 0;
    for (const { node, first, end } of parseBlocks(source, dialect)) {
      if (!this.#survivesWriting(node)) continue;
      add(textOf(line, first));
      add(textOf(first, end), node);
      line = end;
    }
    add(textOf(line));

    this.#start = start;
    this.#originals.forEach(({ node }, index) => this.#written.set(node, index));
    const blocks = this.#originals.map(({ node }) => node);
    this.doc = nodes.doc.create(null, blocks.length > 0 ? blocks : nodes.paragraph.create());
  }

  /** The Markdown of `doc`, which is an edit of this document. */
  serialize(doc: Node): string {
    const blocks: { node: Node; written: string | number }[] = [];
    for (const node of doc.children) {
      const written = this.#write(node, blocks.at(-1)?.written ?? -1);
      if (written !== '') blocks.push({ node, written });
    }
    const texts = blocks.map(({ node, written }, index) => {
      const [before, after] = [blocks[index - 1]?.written, blocks[index + 1]?.written];
      const separator = after === undefined ? (this.#originals.at(-1)?.gap ?? '') : '\n\n';
      const original = typeof written === 'number' ? this.#originals[written] : undefined;
      if (!original) return `${written}${separator}`;
      const position = Number(written);
      const hasSameBefore = before === (position > 0 ? position - 1 : undefined);
      const hasSameAfter =
        after === (position + 1 < this.#originals.length ? position + 1 : undefined);
      if (needsItsNeighbours(original) && !(hasSameBefore && hasSameAfter))
        return serializeBlock(node, this.dialect) + separator;
      return original.source + (hasSameAfter ? original.gap : separator);
    });
    return this.#start + texts.join('');
  }

  #write(node: Node, previous: string | number): string | number {
    let written = this.#written.get(node);
    if (written === undefined) {
      // After an undo, a block equals its original without being the same object. Two originals
      // can be equal too, so the one that comes next is tried first.
      const next = typeof previous === 'number' ? previous + 1 : -1;
      const index = this.#originals[next]?.node.eq(node)
        ? next
        : this.#originals.findIndex((original) => original.node.eq(node));
      written = index >= 0 ? index : serializeBlock(node, this.dialect);
      this.#written.set(node, written);
    }
    return written;
  }

  /** A block that would not read the same after being written anew is shown as source. */
  #survivesWriting(node: Node): boolean {
    const [again, more] = parseBlocks(serializeBlock(node, this.dialect), this.dialect);
    return again !== undefined && more === undefined && again.node.eq(node);
  }
}

function rawBlock(source: string): Node {
  return nodes.raw_block.create(null, schema.text(source.replace(/\r\n?/g, '\n')));
}

/** Returns the blank lines before a text, the text, and its last line break with the blank lines after. */
function splitOffBlankLines(text: string): [string, string, string] {
  const first = text.search(/[^ \t\r\n]/);
  if (first < 0) return [text, '', ''];
  const start = Math.max(text.lastIndexOf('\n', first), text.lastIndexOf('\r', first)) + 1;
  let end = text.length;
  for (let at = end - 1; ' \t\r\n'.includes(text.charAt(at)); at--)
    if ('\r\n'.includes(text.charAt(at))) end = at;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

/** An indented block would join a list before it, and a fence left open would swallow what follows. */
function needsItsNeighbours({ node, source }: Original): boolean {
  const isOpenFence = node.type === nodes.code_block && !/\n\s*(?:```|~~~)[`~\s]*$/.test(source);
  return node.type !== nodes.raw_block && (isOpenFence || /^[ \t]/.test(source));
}
