import type { EditorView } from 'prosemirror-view';
import { type ComponentProps, type ReactNode, useLayoutEffect, useRef } from 'react';

const GAP = 8;
/** The height of the bars at the top and the bottom of the editor. */
const BAR = 64;

interface Props extends ComponentProps<'div'> {
  readonly view: EditorView;
  /** The position in the document that it belongs to. */
  readonly at: number;
  readonly prefers: 'above' | 'below';
}

/** A box beside a place in the text. Pressing it leaves the focus and the selection in the text. */
export function Floating({ view, at, prefers, className = '', ...box }: Props): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const { top, bottom, left } = view.coordsAtPos(at);
    const { offsetWidth: width, offsetHeight: height } = element;
    const frame = view.dom.getBoundingClientRect();
    const [fitsAbove, fitsBelow] = [top - height > BAR, bottom + height < innerHeight - BAR];
    const isAbove = fitsAbove && (prefers === 'above' || !fitsBelow);
    element.style.top = `${(isAbove ? top - height - GAP : bottom + GAP) - frame.top}px`;
    element.style.left = `${Math.max(0, Math.min(left - frame.left, frame.width - width))}px`;
  });
  return (
    <div
      ref={ref}
      className={`floating ${className}`}
      onMouseDown={(event) => event.preventDefault()}
      {...box}
    />
  );
}
