import { type ReactNode, useState } from 'react';
import { percentDecode } from '../../../src/domain/web-url.ts';
import { useStore } from '../../api/store.ts';
import { TextField } from '../../ui/fields.tsx';
import { isComposing } from '../../ui/is-composing.ts';
import { targetOf } from '../saving/post-api.ts';
import type { PostSession } from '../saving/post-session.ts';

/** A post keeps every slug that it had, so a half-typed one is not saved. */
export function SlugField({ session }: { session: PostSession }): ReactNode {
  const { post, fields } = useStore(session.state);
  const [typed, setTyped] = useState<string | null>(null);
  const target = post && targetOf(post);
  function commit() {
    if (typed === null) return;
    session.edit({ slug: typed.trim() });
    void session.save();
    setTyped(null);
  }
  return (
    <TextField
      label="Slug"
      name="slug"
      autoCapitalize="none"
      spellCheck={false}
      placeholder={target?.slug}
      hint={
        fields.slug && target
          ? percentDecode(target.url)
          : 'It follows the title until you publish.'
      }
      value={typed ?? fields.slug}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => event.key === 'Enter' && !isComposing(event.nativeEvent) && commit()}
    />
  );
}
