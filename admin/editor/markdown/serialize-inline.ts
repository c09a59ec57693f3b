import type { Literal, PhrasingContent } from 'mdast';
import type { Mark, Node } from 'prosemirror-model';
import { attribute, marks, nodes, schema } from './schema.ts';

/** Text that is written without escapes. */
export interface Verbatim extends Literal {
  type: 'verbatim';
}

declare module 'mdast' {
  interface PhrasingContentMap {
    verbatim: Verbatim;
  }
  interface RootContentMap {
    verbatim: Verbatim;
  }
}

/** An escape would break these, or is not needed: an address, a footnote's mark, an alert, snake_case. */
const NOT_ESCAPED =
  /((?:https?:\/\/|www\.)[\w.~:/?#@&+,;=%-]*[a-z\d/]|\[\^[\p{L}\p{N}_-]+\]|^\[!(?:note|tip|important|warning|caution)\]|(?<=[\p{L}\p{N}])_(?=[\p{L}\p{N}]))/iu;

const isBreak = ({ type }: Node) => type === nodes.hard_break || type === nodes.soft_break;
const isLiteral = (node: Node) => node.marks.some(({ type }) => type.spec.code);

/** Converts the content of a text block, which has marks on flat text, to Markdown's nested form. */
export function toPhrasing(
  content: readonly Node[],
  { isOneLine = false } = {},
): PhrasingContent[] {
  const flat = isOneLine ? content.map(withoutLineEnd) : content;
  const { inner } = trim(flat);
  // An alert's marker is not shown, so a break after it would start the alert with an empty line.
  if (/^\[!\w+\]$/.test(inner[0]?.text ?? '') && inner[1]?.type === nodes.hard_break)
    inner[1] = nodes.soft_break.create();
  return nest(inner, []);
}

function withoutLineEnd(node: Node): Node {
  if (node.type === nodes.hard_break)
    return schema.text('<br>', [...node.marks, marks.raw.create()]);
  return node.type === nodes.soft_break ? schema.text(' ', node.marks) : node;
}

/** Splits off the spaces and breaks at both ends, which Markdown cannot have inside its markers. */
function trim(content: readonly Node[]): { before: Node[]; inner: Node[]; after: Node[] } {
  const pieces = content.flatMap((node) => {
    if (!node.text || isLiteral(node)) return [node];
    const words = node.text.trim();
    const start = node.text.indexOf(words);
    const texts = [node.text.slice(0, start), words, node.text.slice(start + words.length)];
    return texts.filter(Boolean).map((text) => schema.text(text, node.marks));
  });
  const isSolid = (node: Node) => !isBreak(node) && (isLiteral(node) || node.text?.trim() !== '');
  const [first, end] = [pieces.findIndex(isSolid), pieces.findLastIndex(isSolid) + 1];
  if (first < 0) return { before: pieces, inner: [], after: [] };
  return {
    before: pieces.slice(0, first),
    inner: pieces.slice(first, end),
    after: pieces.slice(end),
  };
}

/** `open` has the marks that the result will be inside of. */
function nest(content: readonly Node[], open: readonly Mark[]): PhrasingContent[] {
  const result: PhrasingContent[] = [];
  const add = (...added: PhrasingContent[]) => {
    for (const child of added) {
      const last = result.at(-1);
      if (last?.type === 'text' && child.type === 'text') last.value += child.value;
      else result.push(child);
    }
  };
  for (let rest = content; rest[0];) {
    const run = longestRun(rest, open);
    if (run) {
      const inside = [...open, run.mark];
      const { before, inner, after } = trim(rest.slice(0, run.length));
      add(...nest(before, inside));
      if (inner.length > 0) add(wrap(run.mark, nest(inner, inside)));
      add(...nest(after, inside));
    } else add(...toLeaves(rest[0], open));
    rest = rest.slice(run?.length ?? 1);
  }
  return result;
}

/** Of the first node's marks that are not open yet, the one that covers the most nodes. */
function longestRun(content: readonly Node[], open: readonly Mark[]) {
  const runs = (content[0]?.marks ?? [])
    .filter((mark) => !mark.type.spec.code && !mark.isInSet(open))
    .map((mark) => {
      const end = content.findIndex((node) => !mark.isInSet(node.marks));
      return { mark, length: end < 0 ? content.length : end };
    });
  return runs.sort((a, b) => b.length - a.length)[0];
}

function wrap(mark: Mark, children: PhrasingContent[]): PhrasingContent {
  if (mark.type === marks.strong) return { type: 'strong', children };
  if (mark.type === marks.em) return { type: 'emphasis', children };
  if (mark.type === marks.strike) return { type: 'delete', children };
  return { type: 'link', url: attribute(mark, 'href'), title: attribute(mark, 'title'), children };
}

function toLeaves(node: Node, open: readonly Mark[]): PhrasingContent[] {
  const value = node.text ?? '';
  switch (node.type) {
    case nodes.hard_break:
      return [{ type: 'break' }];
    case nodes.soft_break:
      return [{ type: 'text', value: '\n' }];
    case nodes.image: {
      const [url, alt, title] = ['src', 'alt', 'title'].map((name) => attribute(node, name));
      return [{ type: 'image', url: url ?? '', alt, title }];
    }
    case nodes.formula: {
      // GitHub's form is read wherever it stands, and whatever INLINE_MATH is.
      const tex = attribute(node, 'tex').replaceAll('\n', ' ');
      return [{ type: 'verbatim', value: `$\`${tex}\`$` }];
    }
  }
  if (marks.code.isInSet(node.marks)) return [{ type: 'inlineCode', value }];
  if (marks.raw.isInSet(node.marks)) return [{ type: 'verbatim', value }];
  if (marks.link.isInSet(open)) return [{ type: 'text', value }];
  return value
    .split(NOT_ESCAPED)
    .map((part, index) => ({ type: index % 2 ? 'verbatim' : 'text', value: part }) as const)
    .filter((leaf) => leaf.value !== '');
}
