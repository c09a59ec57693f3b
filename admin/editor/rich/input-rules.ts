import {
  InputRule,
  inputRules,
  textblockTypeInputRule,
  wrappingInputRule,
} from 'prosemirror-inputrules';
import type { MarkType, Node } from 'prosemirror-model';
import type { Plugin } from 'prosemirror-state';
import type { Dialect } from '../markdown/parse.ts';
import { marks, MATH, nodes } from '../markdown/schema.ts';
import { insertBlock } from './commands.ts';

const OUTSIDE_CODE = { inCodeMark: false };

/** The Markdown shortcuts that work as one types. Backspace takes the last one back. */
export function markdownShortcuts({ inlineMath }: Dialect): Plugin {
  const rules = [
    textblockTypeInputRule(/^(#{1,6}) $/, nodes.heading, ([, hashes]) => ({
      level: hashes?.length,
    })),
    textblockTypeInputRule(/^```([\w+#.-]*) $/, nodes.code_block, ([, language]) => ({ language })),
    textblockTypeInputRule(/^\$\$ $/, nodes.code_block, { language: MATH }),
    wrappingInputRule(/^> $/, nodes.blockquote),
    wrappingInputRule(/^[-+*] $/, nodes.bullet_list),
    wrappingInputRule(
      /^(\d{1,3})\. $/,
      nodes.ordered_list,
      ([, start]) => ({ start: Number(start) }),
      ([, start], list) => list.childCount + Number(list.attrs.start) === Number(start),
    ),
    new InputRule(/^\[([ x]?)\] $/, ({ tr, selection: { $from } }, [, tick], start, end) => {
      if ($from.node(-1).type !== nodes.list_item || $from.index(-1) > 0) return null;
      const task = tick === 'x' ? 'done' : 'open';
      return tr.delete(start, end).setNodeAttribute($from.before(-1), 'task', task);
    }),
    new InputRule(/^---$/, ({ tr, selection }, _match, start, end) =>
      selection.$from.parent.type === nodes.paragraph
        ? insertBlock(tr.delete(start, end), nodes.horizontal_rule.create())
        : null,
    ),
    nodeRule(/\$`([^`]+)`\$$/, formulaOf),
    nodeRule(/\$\$([^\s$`][^$`]*)\$\$$/, formulaOf),
    ...(inlineMath ? [nodeRule(/(?<![$\w])\$(?![\s\d])([^$`]+)(?<!\s)\$$/, formulaOf)] : []),
    nodeRule(/!\[([^\]]*)\]\((\S+)\)$/, ([, alt, src]) => nodes.image.create({ alt, src })),
    markRule(/(\[)([^[\]]+)\]\(((?:[^\s()]|\([^\s()]*\))+)\)$/, marks.link),
    markRule(/(?<![`$])(`)([^`]+)`$/, marks.code),
    markRule(/(\*\*)(?!\s)([^*]+)(?<!\s)\*\*$/, marks.strong),
    markRule(/(?<![^\s(])(__)(?!\s)([^_]+)(?<!\s)__$/, marks.strong),
    markRule(/(?<![*\w])(\*)(?!\s)([^*]+)(?<!\s)\*$/, marks.em),
    markRule(/(?<![^\s(])(_)(?!\s)([^_]+)(?<!\s)_$/, marks.em),
    markRule(/(~~)(?!\s)([^~]+)(?<!\s)~~$/, marks.strike),
  ];
  return inputRules({ rules });
}

const formulaOf = ([, tex]: RegExpMatchArray) => nodes.formula.create({ tex });

/** Replaces what matches with a node. */
function nodeRule(pattern: RegExp, toNode: (match: RegExpMatchArray) => Node): InputRule {
  return new InputRule(
    pattern,
    ({ tr }, match, start, end) => tr.replaceWith(start, end, toNode(match)),
    OUTSIDE_CODE,
  );
}

/** The pattern's groups are the opening marker, the text, and a link's address. */
function markRule(pattern: RegExp, type: MarkType): InputRule {
  return new InputRule(
    pattern,
    ({ tr }, { 1: marker = '', 2: text = '', 3: href, index, input }, start, end) => {
      // Between an opening backtick or `$$` and its partner, a star is only a star.
      const opened = input?.slice(0, index).match(/`|\$\$/g)?.length ?? 0;
      const textEnd = start + marker.length + text.length;
      // An input method can bring several characters at once, which are not in the document yet.
      if (opened % 2 === 1 || textEnd > end) return null;
      const outside = tr.doc.nodeAt(start)?.marks ?? [];
      return tr
        .delete(textEnd, end)
        .delete(start, start + marker.length)
        .addMark(start, start + text.length, type.create({ href }))
        .setStoredMarks(outside);
    },
    OUTSIDE_CODE,
  );
}
