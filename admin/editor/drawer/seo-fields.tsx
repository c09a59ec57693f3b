import type { ChangeEvent, ReactNode } from 'react';
import { PictureField } from '../../media/picture-field.tsx';
import { Checkbox, TextArea, TextField } from '../../ui/fields.tsx';
import type { Changes, PostFields } from '../saving/post-fields.ts';

interface Props {
  readonly fields: PostFields;
  /** What the description falls back to. */
  readonly excerpt: string;
  readonly edit: (changes: Changes) => void;
}

export function SeoFields({ fields, excerpt, edit }: Props): ReactNode {
  const { customSeo: seo } = fields;
  const editSeo = (changes: Partial<typeof seo>) => edit({ customSeo: { ...seo, ...changes } });
  const text = (name: 'title' | 'description' | 'canonicalUrl') => ({
    name: `customSeo.${name}`,
    value: seo[name],
    onChange: ({ target }: ChangeEvent<{ value: string }>) => editSeo({ [name]: target.value }),
  });
  return (
    <>
      <TextField label="Headline in search results" placeholder={fields.title} {...text('title')} />
      <TextArea label="Description" placeholder={excerpt} {...text('description')} />
      <TextField
        label="Canonical address"
        hint="If it first appeared elsewhere."
        dir="ltr"
        inputMode="url"
        {...text('canonicalUrl')}
      />
      <PictureField
        label="Picture for link previews"
        name="customSeo.image"
        value={seo.image}
        onChange={(image) => editSeo({ image })}
      />
      <Checkbox
        label="Hide from search engines"
        name="customSeo.noIndex"
        checked={seo.noIndex}
        onChange={({ target }) => editSeo({ noIndex: target.checked })}
      />
      <TextField
        label="Language"
        name="customLanguage"
        hint="Such as de or pt-BR, if it is not the site's."
        autoCapitalize="none"
        value={fields.customLanguage}
        onChange={({ target }) => edit({ customLanguage: target.value })}
      />
    </>
  );
}
