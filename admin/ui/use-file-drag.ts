import { useWindowEvent } from './use-window-event.ts';

/**
 * Listens to one step of a drag of files over the window. It prevents the browser's default, which
 * is to open a dropped file in place of the admin.
 */
export function useFileDrag(
  type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
  listener?: (data: DataTransfer) => void,
): void {
  useWindowEvent(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    listener?.(event.dataTransfer);
  });
}
