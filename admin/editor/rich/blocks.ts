import {
  Code,
  CodeXml,
  Heading2,
  Heading3,
  Image,
  Link,
  List,
  ListChecks,
  ListOrdered,
  type LucideIcon,
  Minus,
  Quote,
  Sigma,
  SquareSigma,
  Table,
} from 'lucide-react';
import { setBlockType, wrapIn } from 'prosemirror-commands';
import type { Node } from 'prosemirror-model';
import { wrapInList } from 'prosemirror-schema-list';
import type { Command } from 'prosemirror-state';
import { MATH, nodes } from '../markdown/schema.ts';
import { insertBlock, tableOf } from './commands.ts';
import type { DialogName } from './dialog-name.ts';

export interface Block {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly action: Command | DialogName;
  /** The Markdown that makes it too. */
  readonly shortcut?: string;
  /** Further words by which it is found. */
  readonly aliases?: string;
}

const insert =
  (make: () => Node): Command =>
  (state, dispatch) => {
    dispatch?.(insertBlock(state.tr, make()));
    return true;
  };

const taskList = () =>
  nodes.bullet_list.create(
    null,
    nodes.list_item.create({ task: 'open' }, nodes.paragraph.create()),
  );

/** What the block menu offers, in its order. */
export const BLOCKS: readonly Block[] = [
  { label: 'Picture', icon: Image, action: 'picture', aliases: 'image photo' },
  {
    label: 'Heading',
    icon: Heading2,
    action: setBlockType(nodes.heading, { level: 2 }),
    shortcut: '##',
    aliases: 'h2',
  },
  {
    label: 'Subheading',
    icon: Heading3,
    action: setBlockType(nodes.heading, { level: 3 }),
    shortcut: '###',
    aliases: 'h3',
  },
  {
    label: 'List',
    icon: List,
    action: wrapInList(nodes.bullet_list),
    shortcut: '-',
    aliases: 'bullets',
  },
  {
    label: 'Numbered list',
    icon: ListOrdered,
    action: wrapInList(nodes.ordered_list),
    shortcut: '1.',
  },
  {
    label: 'Checklist',
    icon: ListChecks,
    action: insert(taskList),
    shortcut: '- [ ]',
    aliases: 'tasks todo',
  },
  {
    label: 'Quotation',
    icon: Quote,
    action: wrapIn(nodes.blockquote),
    shortcut: '>',
    aliases: 'quote',
  },
  { label: 'Code', icon: Code, action: insert(() => nodes.code_block.create()), shortcut: '```' },
  {
    label: 'Table',
    icon: Table,
    action: insert(() => tableOf(['', '', ''])),
    shortcut: '| a | b |',
  },
  {
    label: 'Formula',
    icon: SquareSigma,
    action: insert(() => nodes.code_block.create({ language: MATH })),
    shortcut: '$$',
    aliases: 'maths tex',
  },
  {
    label: 'Formula in a line',
    icon: Sigma,
    action: 'formula',
    shortcut: '$$x$$',
    aliases: 'maths tex inline',
  },
  { label: 'Link', icon: Link, action: 'link' },
  {
    label: 'Divider',
    icon: Minus,
    action: insert(() => nodes.horizontal_rule.create()),
    shortcut: '---',
    aliases: 'rule hr',
  },
  {
    label: 'HTML',
    icon: CodeXml,
    action: insert(() => nodes.raw_block.create()),
    aliases: 'embed video source',
  },
];
