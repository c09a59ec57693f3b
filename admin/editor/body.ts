import {
  type Ref,
  type RefObject,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from 'react';
import type { Upload } from '../api/upload.ts';
import type { PostSession } from './saving/post-session.ts';

/** Where a file goes once it is uploaded. Call it with null if the upload has failed. */
export type Placement = (upload: Upload | null) => void;

export interface BodyHandle {
  /** The approximate position of the cursor, as an index into the source text. */
  cursor(): number;
  focus(cursor?: number): void;
}

/** What the rich view and the source view have in common. */
export interface BodyView extends BodyHandle {
  readonly dom: HTMLElement;
  /** Replaces the content. If `isUndoable`, that is one undo step. Otherwise undo history is cleared. */
  load(content: string, isUndoable: boolean): void;
  destroy(): void;
}

export interface BodyProps {
  readonly ref: Ref<BodyHandle> | undefined;
  readonly session: PostSession;
  readonly isShown: boolean;
  /** Uploads a pasted or dropped file. */
  readonly upload: (file: File, place: Placement) => void;
}

export const BODY_ATTRIBUTES = { role: 'textbox', 'aria-label': 'Body', 'aria-multiline': 'true' };

/**
 * Connects a view to the post's content, and returns the ref of the element to put it in. The view is
 * made when it is first shown. While the other one is shown, it is out of the page but keeps its history.
 */
export function useBodyView(
  { ref, session, isShown }: BodyProps,
  create: (content: string, write: (content: string) => void) => BodyView,
): RefObject<HTMLDivElement | null> {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<BodyView>(null);
  const shown = useRef('');
  const createView = useEffectEvent(() => {
    shown.current = session.state.get().fields.content;
    return create(shown.current, (content) => {
      if (content !== shown.current) session.edit({ content: (shown.current = content) });
    });
  });

  useLayoutEffect(() => {
    if (!isShown) return;
    const current = (view.current ??= createView());
    function catchUp(isUndoable: boolean) {
      const { content } = session.state.get().fields;
      if (content !== shown.current) current.load((shown.current = content), isUndoable);
    }
    parent.current?.append(current.dom);
    catchUp(true);
    // Undo must not take back what someone else wrote.
    const unsubscribe = session.state.subscribe(() => catchUp(false));
    return () => {
      unsubscribe();
      current.dom.remove();
    };
  }, [session, isShown]);
  useLayoutEffect(() => () => view.current?.destroy(), []);
  useImperativeHandle(
    ref,
    () => ({
      cursor: () => view.current?.cursor() ?? 0,
      focus: (cursor) => view.current?.focus(cursor),
    }),
    [],
  );
  return parent;
}

/** The files of a paste or a drop. A word processor adds a picture of the copied text, which is left out. */
export function filesOf(data: DataTransfer | null): File[] {
  const isText = data?.types.includes('text/html') && data.getData('text/plain').trim() !== '';
  const isPictureAlone = /^\s*https?:\S+\s*$/.test(data?.getData('text/plain') ?? '');
  return isText && !isPictureAlone ? [] : [...(data?.files ?? [])];
}
