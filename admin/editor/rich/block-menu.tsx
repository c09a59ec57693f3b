import type { EditorState } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { type ReactNode, useEffect, useEffectEvent, useId, useState } from 'react';
import { isComposing } from '../../ui/is-composing.ts';
import { nodes } from '../markdown/schema.ts';
import { type Block, BLOCKS } from './blocks.ts';
import type { OpenDialog } from './dialog-name.ts';
import { Floating } from './floating.tsx';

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
    if (active === null || isComposing(event)) return;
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
    <Floating view={view} at={state.selection.from - 1} prefers="below">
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
