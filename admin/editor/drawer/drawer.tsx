import { type ReactNode, useState } from 'react';
import { percentDecode } from '../../../src/domain/web-url.ts';
import { useStore } from '../../api/store.ts';
import { PictureField } from '../../media/picture-field.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox, TextArea, TextField } from '../../ui/fields.tsx';
import { FieldProblems } from '../../ui/form.tsx';
import type { SessionDialogProps } from '../dialogs/publish-dialog.tsx';
import { targetOf } from '../saving/post-api.ts';
import type { Changes, PostFields } from '../saving/post-fields.ts';
import type { PostSession } from '../saving/post-session.ts';
import { AuthorFields } from './author-fields.tsx';
import { CategoryField } from './category-field.tsx';
import { CustomFields } from './custom-fields.tsx';
import { PostActions } from './post-actions.tsx';
import { SeoFields } from './seo-fields.tsx';
import { TagField } from './tag-field.tsx';

/** Everything about a post but its title and body. It is saved as they are. */
export function Drawer({ session, onClose }: SessionDialogProps): ReactNode {
  const { post, fields, problems } = useStore(session.state);
  const edit = (changes: Changes) => session.edit(changes);
  const hasProblem = (name: keyof PostFields) =>
    Object.keys(problems).some((it) => it.startsWith(name));
  function close() {
    // The slug and a new tag are taken when their field is left.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    void session.save();
    onClose();
  }

  return (
    <Dialog title="Settings" size="drawer" onClose={close}>
      <FieldProblems value={problems}>
        <SlugField session={session} />
        <TagField tags={fields.tags} onChange={(tags) => edit({ tags })} />
        <CategoryField ids={fields.categoryIds} onChange={(categoryIds) => edit({ categoryIds })} />
        <PictureField
          label="Cover"
          name="coverImage"
          hasAlt
          value={fields.coverImage}
          onChange={(coverImage) => edit({ coverImage })}
        />
        <TextArea
          label="Excerpt"
          name="customExcerpt"
          hint="Without one, the start of the text is used."
          value={fields.customExcerpt}
          onChange={({ target }) => edit({ customExcerpt: target.value })}
        />
        <Checkbox
          label="Allow comments"
          name="commentsOpen"
          checked={fields.commentsOpen}
          onChange={({ target }) => edit({ commentsOpen: target.checked })}
        />
        <div>
          <Fold title="Authors">
            <AuthorFields session={session} />
          </Fold>
          <Fold
            title="SEO and language"
            hasProblem={hasProblem('customSeo') || hasProblem('customLanguage')}
          >
            <SeoFields fields={fields} excerpt={post ? targetOf(post).excerpt : ''} edit={edit} />
          </Fold>
          <Fold title="Custom fields" hasProblem={hasProblem('customFields')}>
            <CustomFields
              rows={fields.customFields}
              onChange={(customFields) => edit({ customFields })}
            />
          </Fold>
        </div>
      </FieldProblems>
      {post && <PostActions session={session} post={post} />}
    </Dialog>
  );
}

function Fold({
  title,
  hasProblem,
  children,
}: {
  title: string;
  hasProblem?: boolean;
  children: ReactNode;
}) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details
      className="fold"
      open={isOpen || hasProblem}
      onToggle={(event) => setIsOpen(event.currentTarget.open)}
    >
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

/** A post keeps every slug that it had, so a half-typed one is not saved. */
function SlugField({ session }: { session: PostSession }) {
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
      onKeyDown={(event) => event.key === 'Enter' && !event.nativeEvent.isComposing && commit()}
    />
  );
}
