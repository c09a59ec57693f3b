import type { EditorState } from 'prosemirror-state';
import { nodes } from '../markdown/schema.ts';
import { selectedNode } from './commands.ts';

export type DialogName = 'link' | 'picture' | 'alt' | 'formula' | 'language';
export type OpenDialog = (name: DialogName) => void;

/** The dialog that edits the selected picture or formula. */
export function dialogForSelection(state: EditorState): DialogName | null {
  const type = selectedNode(state)?.type;
  return type === nodes.image ? 'alt' : type === nodes.formula ? 'formula' : null;
}
