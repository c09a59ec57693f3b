import { useEffect, useEffectEvent } from 'react';

const TEXT_FIELDS = 'input:not([type=checkbox]), textarea, select, [contenteditable]';

/** Only these repeat while they are held down, so that one press gives one verdict. */
const REPEATING = ['j', 'k'];

/** Runs the action of a key, unless it comes with a modifier, in a text field or under a dialog. */
export function useKeys(actions: Readonly<Record<string, () => void>>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { target, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (altKey || ctrlKey || metaKey || shiftKey || event.isComposing) return;
    if (target instanceof Element && target.closest(TEXT_FIELDS)) return;
    if (document.querySelector('dialog[open]')) return;
    const key = keyOf(event);
    const action = actions[key];
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || REPEATING.includes(key)) action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

/** On a keyboard without Latin letters, a key stands for the letter that has its place in QWERTY. */
function keyOf({ key, code }: KeyboardEvent): string {
  const isOtherScript = /^(?!\p{Script=Latin})\p{Letter}$/u.test(key);
  return (isOtherScript ? code.replace(/^Key/, '') : key).toLowerCase();
}
