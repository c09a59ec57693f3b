import { isDialogOpen } from '../ui/dialog.tsx';
import { isComposing } from '../ui/is-composing.ts';
import { useWindowEvent } from '../ui/use-window-event.ts';

const TEXT_FIELDS = 'input:not([type=checkbox]), textarea, select, [contenteditable]';

/** Only these repeat while they are held down, so that one press gives one verdict. */
const REPEATING = ['j', 'k'];

/** Runs the action of a key, unless it comes with a modifier, in a text field or under a dialog. */
export function useKeys(actions: Readonly<Record<string, () => void>>): void {
  useWindowEvent('keydown', (event) => {
    const { target, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (altKey || ctrlKey || metaKey || shiftKey || isComposing(event)) return;
    if (target instanceof Element && target.closest(TEXT_FIELDS)) return;
    if (isDialogOpen()) return;
    const key = keyOf(event);
    const action = actions[key];
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || REPEATING.includes(key)) action();
  });
}

/** On a keyboard without Latin letters, a key stands for the letter that has its place in QWERTY. */
function keyOf({ key, code }: KeyboardEvent): string {
  const isOtherScript = /^(?!\p{Script=Latin})\p{Letter}$/u.test(key);
  return (isOtherScript ? code.replace(/^Key/, '') : key).toLowerCase();
}
