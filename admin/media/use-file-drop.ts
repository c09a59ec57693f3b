import { useEffect, useEffectEvent, useState } from 'react';

/** Takes the files that are dropped anywhere on the window. Returns whether any are above it now. */
export function useFileDrop(onFiles: (files: File[]) => void): boolean {
  const [isDragging, setIsDragging] = useState(false);
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    // The browser reports entering and leaving each element, so only a count tells the window's edge.
    let depth = 0;
    function setDepth(value: number) {
      depth = Math.max(value, 0);
      setIsDragging(depth > 0);
    }
    function onFileDrag(
      type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      handle?: (data: DataTransfer) => void,
    ) {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // Otherwise the browser would open the file in place of the admin.
        event.preventDefault();
        handle?.(event.dataTransfer);
      };
      addEventListener(type, listener, { signal });
    }
    onFileDrag('dragenter', () => setDepth(depth + 1));
    onFileDrag('dragleave', () => setDepth(depth - 1));
    onFileDrag('dragover');
    onFileDrag('drop', ({ files }) => {
      setDepth(0);
      take([...files]);
    });
    // A picture of the library counts as a file when it is dragged, and would be uploaded again.
    addEventListener(
      'dragstart',
      (event) => event.target instanceof HTMLImageElement && event.preventDefault(),
      { signal },
    );
    return () => listening.abort();
  }, []);
  return isDragging;
}
