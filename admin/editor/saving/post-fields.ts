import { makeSlug } from '../../../src/domain/slug.ts';
import type {
  ContentFormat,
  CustomFieldInput,
  ImageInput,
  PostVersionFragment,
  UpdatePostInput,
} from '../../generated/graphql.ts';
import { toImageInput } from '../../media/to-image-input.ts';
import { UNTITLED } from '../../posts/post-labels.ts';

interface SeoFields {
  readonly title: string;
  readonly description: string;
  readonly canonicalUrl: string;
  readonly image: ImageInput | null;
  readonly noIndex: boolean;
}

/** What the editor saves by itself. The names are those of `UpdatePostInput`. */
export interface PostFields {
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  /** Empty while it follows the title. */
  readonly slug: string;
  readonly customExcerpt: string;
  readonly coverImage: ImageInput | null;
  readonly tags: string[];
  readonly categoryIds: string[];
  readonly commentsOpen: boolean;
  readonly customSeo: SeoFields;
  readonly customLanguage: string;
  readonly customFields: CustomFieldInput[];
}

export type FieldName = keyof PostFields;
export type Changes = Partial<PostFields>;

export const NEW_POST: PostFields = {
  title: '',
  content: '',
  format: 'MARKDOWN',
  slug: '',
  customExcerpt: '',
  coverImage: null,
  tags: [],
  categoryIds: [],
  commentsOpen: true,
  customSeo: { title: '', description: '', canonicalUrl: '', image: null, noIndex: false },
  customLanguage: '',
  customFields: [],
};

export const FIELD_LABELS: Readonly<Record<FieldName, string>> = {
  title: 'title',
  content: 'body',
  format: 'format',
  slug: 'slug',
  customExcerpt: 'excerpt',
  coverImage: 'cover',
  tags: 'tags',
  categoryIds: 'categories',
  commentsOpen: 'comment setting',
  customSeo: 'SEO fields',
  customLanguage: 'language',
  customFields: 'custom fields',
};

export function isFieldName(name: string): name is FieldName {
  return name in NEW_POST;
}

export function namesIn(changes: Changes): FieldName[] {
  return Object.keys(changes).filter(isFieldName);
}

export function pick(fields: Changes, names: Iterable<FieldName>): Changes {
  return Object.fromEntries(Array.from(names, (name) => [name, fields[name]]));
}

/** Whether the post has never been public, so that its slug may follow its title. */
function wasNeverPublic(post: PostVersionFragment): boolean {
  return !post.hasBeenPublic && !post.original;
}

const mayLackTitle = (post: PostVersionFragment) =>
  wasNeverPublic(post) && post.status !== 'SCHEDULED';

export function fieldsOf(post: PostVersionFragment): PostFields {
  const { customSeo: seo } = post;
  const madeSlug = makeSlug(post.title, 'post');
  const followsTitle = [post.slug, post.slug.replace(/-\d{1,3}$/, '')].includes(madeSlug);
  return {
    title: post.title === UNTITLED && mayLackTitle(post) ? '' : post.title,
    content: post.content,
    format: post.format,
    slug: followsTitle && wasNeverPublic(post) ? '' : post.slug,
    customExcerpt: post.customExcerpt ?? '',
    coverImage: toImageInput(post.coverImage),
    tags: post.tags.map(({ name }) => name),
    categoryIds: post.categories.map(({ id }) => id),
    commentsOpen: post.commentsOpen,
    customSeo: {
      title: seo.title ?? '',
      description: seo.description ?? '',
      canonicalUrl: seo.canonicalUrl ?? '',
      image: toImageInput(seo.image),
      noIndex: seo.noIndex,
    },
    customLanguage: post.customLanguage ?? '',
    customFields: post.customFields,
  };
}

/** The input that makes `changes` to `post`. `fields` is all that the editor shows. */
export function toInput(
  changes: Changes,
  fields: PostFields,
  post: PostVersionFragment,
): UpdatePostInput {
  const input: UpdatePostInput = { ...changes };
  if (changes.title?.trim() === '' && mayLackTitle(post)) input.title = UNTITLED;
  if (fields.slug === '' && wasNeverPublic(post) && ('title' in changes || 'slug' in changes))
    input.slug = null;
  if (changes.customFields)
    input.customFields = changes.customFields.filter(({ name, value }) => name || value);
  return input;
}
