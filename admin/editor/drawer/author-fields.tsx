import { type ReactNode, useOptimistic, useTransition } from 'react';
import { useWholeList } from '../../api/queries.ts';
import { useStore } from '../../api/store.ts';
import { hasRole, useSignedIn } from '../../api/viewer.ts';
import { AUTHOR_CHOICES } from '../../posts/post-choices.ts';
import { Checkbox, SelectField } from '../../ui/fields.tsx';
import { toastError } from '../../ui/toasts.tsx';
import { updatePost } from '../saving/post-api.ts';
import type { PostSession } from '../saving/post-session.ts';
import { Chips } from './chips.tsx';

interface Byline {
  /** The post's writer, and then the co-authors. */
  readonly authors: readonly { readonly id: string; readonly name: string }[];
  readonly featured: boolean;
}

/** What only editors change. A working copy cannot hold it, so it goes to the post at once. */
export function AuthorFields({ session }: { session: PostSession }): ReactNode {
  const { viewer } = useSignedIn();
  const { post } = useStore(session.state);
  const everyone = useWholeList(AUTHOR_CHOICES, {}).data ?? [];
  const [{ authors, featured }, show] = useOptimistic<Byline>(
    post ?? { authors: [viewer], featured: false },
  );
  const [, startTransition] = useTransition();
  if (!hasRole(viewer, 'EDITOR'))
    return <p>{authors.map(({ name }) => name).join(', ')}. An editor can change this.</p>;

  function change(changes: Partial<Byline>) {
    const next = { authors, featured, ...changes };
    const [authorId, ...coauthorIds] = next.authors.map(({ id }) => id);
    const input = changes.authors ? { authorId, coauthorIds } : { featured: next.featured };
    startTransition(async () => {
      show(next);
      await session.run(({ id }) => updatePost(id, input)).catch(toastError);
    });
  }
  const others = everyone.filter(({ id }) => !authors.some((author) => author.id === id));
  const withId = (id: string) => [...authors, ...others].filter((author) => author.id === id);
  const without = (id: string) => authors.filter((author) => author.id !== id);
  const options = (people: Byline['authors']) =>
    people.map(({ id, name }) => (
      <option key={id} value={id}>
        {name}
      </option>
    ));

  return (
    <>
      <SelectField
        label="Author"
        name="authorId"
        value={authors[0]?.id}
        onChange={({ target }) =>
          change({ authors: [...withId(target.value), ...without(target.value).slice(1)] })
        }
      >
        {options([...authors, ...others])}
      </SelectField>
      <div>
        <SelectField
          label="Co-authors"
          name="coauthorIds"
          value=""
          onChange={({ target }) => change({ authors: [...authors, ...withId(target.value)] })}
        >
          <option value="">Add someone</option>
          {options(others)}
        </SelectField>
        <Chips items={authors.slice(1)} onRemove={(id) => change({ authors: without(id) })} />
      </div>
      <Checkbox
        label="Featured"
        name="featured"
        checked={featured}
        onChange={({ target }) => change({ featured: target.checked })}
      />
      {post?.status === 'PUBLISHED' && (
        <p className="hint">These three change on the site at once.</p>
      )}
    </>
  );
}
