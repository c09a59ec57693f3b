import { uploadKeysIn } from '../../domain/upload-address.ts';
import type { CustomField } from '../posts/custom-fields.ts';
import type { EditableFields } from '../posts/post.ts';

const NOUNS = {
  posts: ['post', 'posts'],
  workingCopies: ['working copy', 'working copies'],
  avatars: ['avatar', 'avatars'],
  tags: ['tag', 'tags'],
  siteSettings: ['setting of the site', 'settings of the site'],
  menuItems: ['menu item', 'menu items'],
  redirects: ['redirect', 'redirects'],
} as const;

/** How many things of each kind use an upload. */
export type MediaUses = Readonly<Record<keyof typeof NOUNS, number>>;

/** As in "2 posts and 1 avatar". Empty if there is no use. It gives no title, since a post may be a draft. */
export function describeUses(uses: MediaUses): string {
  const counts = new Map(Object.entries(uses));
  const parts = Object.entries(NOUNS).flatMap(([kind, [one, many]]) => {
    const count = counts.get(kind) ?? 0;
    return count === 0 ? [] : `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
  });
  return new Intl.ListFormat('en-GB').format(parts);
}

/** The keys of the uploads that a post names. */
export function uploadKeysOf(
  { coverImage, customSeo }: Pick<EditableFields, 'coverImage' | 'customSeo'>,
  { content, customFields }: { content: string; customFields: readonly CustomField[] },
): string[] {
  return uploadKeysIn([
    content,
    coverImage?.url,
    customSeo.image?.url,
    ...customFields.map(({ value }) => value),
  ]);
}
