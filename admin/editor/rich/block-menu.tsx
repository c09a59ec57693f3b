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
import type { Command, EditorState } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { type ReactNode, useEffect, useEffectEvent, useId, useState } from 'react';
import { MATH, nodes } from '../markdown/schema.ts';
import { insertBlock, tableOf } from './commands.ts';
import { Floating } from './floating.tsx';
import type { DialogName, OpenDialog } from './node-dialogs.tsx';

interface Block {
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

const BLOCKS: readonly Block[] = [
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

interface Props {
  readonly view: EditorView;
  readonly state: EditorState;
  readonly openDialog: OpenDialog;
}

/** The menu that `/` opens in an empty paragraph. What is typed after it narrows the menu. */
export function BlockMenu(props: Props): ReactNode {
  const { $from, empty } = props.state.selection;
  const isCandidate =
    empty && $from.parent.type === nodes.paragraph && $from.parent.childCount === 1;
  const [, typed] = (isCandidate && /^\/(\w{0,12})$/.exec($from.parent.textContent)) || [];
  if (typed === undefined) return null;
  const blocks = BLOCKS.filter(({ label, aliases }) =>
    ` ${label} ${aliases ?? ''}`.toLowerCase().includes(` ${typed.toLowerCase()}`),
  );
  return blocks.length > 0 && <Options key={typed} blocks={blocks} {...props} />;
}

function Options({ view, state, openDialog, blocks }: Props & { blocks: readonly Block[] }) {
  const id = useId();
  const [active, setActive] = useState<number | null>(0);

  function choose(block: Block | undefined) {
    const { $from } = view.state.selection;
    view.dispatch(view.state.tr.delete($from.start(), $from.end()));
    if (typeof block?.action === 'string') openDialog(block.action);
    else block?.action(view.state, view.dispatch);
  }
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (active === null || event.isComposing) return;
    if (event.key === 'Enter') choose(blocks[active]);
    else if (event.key === 'Escape') setActive(null);
    else if (event.key === 'ArrowDown') setActive((active + 1) % blocks.length);
    else if (event.key === 'ArrowUp') setActive((active + blocks.length - 1) % blocks.length);
    else return;
    // The editor ignores a key whose default is prevented.
    event.preventDefault();
  });
  useEffect(() => {
    view.dom.addEventListener('keydown', onKeyDown, true);
    return () => view.dom.removeEventListener('keydown', onKeyDown, true);
  }, [view]);
  useEffect(() => {
    const option = document.getElementById(`${id}-${active}`);
    if (!option) return;
    option.scrollIntoView({ block: 'nearest' });
    view.dom.setAttribute('aria-controls', id);
    view.dom.setAttribute('aria-activedescendant', option.id);
    return () =>
      ['aria-controls', 'aria-activedescendant'].forEach((it) => view.dom.removeAttribute(it));
  }, [view, id, active]);

  if (active === null) return null;
  return (
    <Floating view={view} at={state.selection.from - 1} prefers="below" className="floating">
      <ul id={id} className="options block-menu" role="listbox" aria-label="Blocks" tabIndex={0}>
        {blocks.map((block, index) => (
          <li
            key={block.label}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => choose(block)}
          >
            <block.icon aria-hidden /> {block.label}
            <code className="quiet at-end" aria-hidden>
              {block.shortcut}
            </code>
          </li>
        ))}
      </ul>
    </Floating>
  );
}
