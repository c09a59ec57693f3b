import type { Ref } from 'react';
import type { Upload } from '../api/upload.ts';
import type { PostSession } from './saving/post-session.ts';

/** Where a file goes once it is uploaded. Call it with null if the upload has failed. */
export type Placement = (upload: Upload | null) => void;

/** What the editor can ask of the rich body and of the source alike. */
export interface BodyHandle {
  focus(): void;
}

export interface BodyProps {
  readonly ref: Ref<BodyHandle>;
  readonly session: PostSession;
  /** Uploads pasted or dropped files. */
  readonly upload: (file: File, place: Placement) => void;
}

export const BODY_ATTRIBUTES = { role: 'textbox', 'aria-label': 'Body', 'aria-multiline': 'true' };

/**
 * Connects an editing view to the post's content. `write` reports the view's text, and `onReplace`
 * is called when the content changes in any other way, such as by a restored revision.
 */
export function bindContent(
  session: PostSession,
  onReplace: (content: string) => void,
): { write: (content: string) => void; unbind: () => void } {
  let shown = session.state.get().fields.content;
  const unbind = session.state.subscribe(() => {
    const { content } = session.state.get().fields;
    if (content !== shown) onReplace((shown = content));
  });
  const write = (content: string) => {
    if (content !== shown) session.edit({ content: (shown = content) });
  };
  return { write, unbind };
}

/** The files of a paste or a drop. A word processor adds a picture of the copied text, which is left out. */
export function filesOf(data: DataTransfer | null): File[] {
  const isText = data?.types.includes('text/html') && data.getData('text/plain').trim() !== '';
  const isPictureAlone = /^\s*https?:\S+\s*$/.test(data?.getData('text/plain') ?? '');
  return isText && !isPictureAlone ? [] : [...(data?.files ?? [])];
}
