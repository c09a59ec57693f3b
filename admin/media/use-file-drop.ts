import { useState } from 'react';
import { useFileDrag } from '../ui/use-file-drag.ts';
import { useWindowEvent } from '../ui/use-window-event.ts';

/** Takes the files that are dropped anywhere on the window. Returns whether any are above it now. */
export function useFileDrop(onFiles: (files: File[]) => void): boolean {
  // The browser reports entering and leaving each element, so only a count tells the window's edge.
  const [depth, setDepth] = useState(0);
  useFileDrag('dragenter', () => setDepth((former) => former + 1));
  useFileDrag('dragleave', () => setDepth((former) => Math.max(former - 1, 0)));
  useFileDrag('dragover');
  useFileDrag('drop', ({ files }) => {
    setDepth(0);
    onFiles([...files]);
  });
  // A picture of the library counts as a file when it is dragged, and would be uploaded again.
  useWindowEvent('dragstart', (event) => {
    if (event.target instanceof HTMLImageElement) event.preventDefault();
  });
  return depth > 0;
}
