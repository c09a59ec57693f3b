import { type ReactNode, useState } from 'react';
import { useStore } from '../../api/store.ts';
import { PictureField } from '../../media/picture-field.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox, TextArea } from '../../ui/fields.tsx';
import { FieldProblems } from '../../ui/form.tsx';
import type { SessionDialogProps } from '../dialogs/session-dialog-props.ts';
import { targetOf } from '../saving/post-api.ts';
import type { Changes, PostFields } from '../saving/post-fields.ts';
import { AuthorFields } from './author-fields.tsx';
import { CategoryField } from './category-field.tsx';
import { CustomFields } from './custom-fields.tsx';
import { PostActions } from './post-actions.tsx';
import { SeoFields } from './seo-fields.tsx';
import { SlugField } from './slug-field.tsx';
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
          <CollapsibleSection title="Authors">
            <AuthorFields session={session} />
          </CollapsibleSection>
          <CollapsibleSection
            title="SEO and language"
            hasProblem={hasProblem('customSeo') || hasProblem('customLanguage')}
          >
            <SeoFields fields={fields} excerpt={post ? targetOf(post).excerpt : ''} edit={edit} />
          </CollapsibleSection>
          <CollapsibleSection title="Custom fields" hasProblem={hasProblem('customFields')}>
            <CustomFields
              rows={fields.customFields}
              onChange={(customFields) => edit({ customFields })}
            />
          </CollapsibleSection>
        </div>
      </FieldProblems>
      {post && <PostActions session={session} post={post} />}
    </Dialog>
  );
}

function CollapsibleSection({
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
      className="collapsible"
      open={isOpen || hasProblem}
      onToggle={(event) => setIsOpen(event.currentTarget.open)}
    >
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}
