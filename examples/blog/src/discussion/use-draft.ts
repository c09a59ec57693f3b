import { useState } from 'react';

const drafts = new Map<string, string>();

/** Like `useState`, but the text is still there after the reader has followed a link and come back. */
export function useDraft(key: string): [string, (text: string) => void] {
  const [text, setText] = useState(drafts.get(key) ?? '');
  function change(next: string) {
    drafts.set(key, next);
    setText(next);
  }
  return [text, change];
}
