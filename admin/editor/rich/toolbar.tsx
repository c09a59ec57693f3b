import type { EditorState } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/icon-button.tsx';
import type { OpenDialog } from './dialog-name.ts';
import { Floating } from './floating.tsx';
import { type Tool, toolsFor } from './tools.ts';

interface Props {
  readonly view: EditorView;
  readonly state: EditorState;
  readonly openDialog: OpenDialog;
}

/** The tools for what is selected. Tab reaches them from the text, and Escape goes back. */
export function Toolbar({ view, state, openDialog }: Props): ReactNode {
  const { tools, at } = toolsFor(state);
  if (tools.length === 0) return null;
  function run({ action }: Tool) {
    if (typeof action === 'string') return openDialog(action);
    action(view.state, view.dispatch, view);
    view.focus();
  }
  return (
    <Floating
      {...{ view, at }}
      prefers="above"
      className="toolbar"
      role="group"
      aria-label="Formatting"
      onKeyDown={(event) => event.key === 'Escape' && view.focus()}
    >
      {tools.map((tool) =>
        tool.icon ? (
          <IconButton
            key={tool.label}
            icon={tool.icon}
            label={tool.label}
            aria-pressed={tool.isOn}
            onClick={() => run(tool)}
          />
        ) : (
          <button
            key={tool.label}
            type="button"
            className="button small subtle"
            onClick={() => run(tool)}
          >
            {tool.label}
          </button>
        ),
      )}
    </Floating>
  );
}
