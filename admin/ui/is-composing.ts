/**
 * Whether a key belongs to an input method, as the Enter that confirms a word does. Safari ends the
 * composition before it reports that key, and marks it only by the key code 229.
 */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
