import { isDeepStrictEqual } from 'node:util';
import { authorize, OPERATOR, type SignedIn } from '../../domain/actor.ts';
import type { ContentFormat } from '../../domain/enums.ts';
import { InputError, requireById, requireFound } from '../../domain/errors.ts';
import { checkCount, keepOrParse, type Parsers, parseRequired } from '../../domain/fields.ts';
import { type ImageInput, parseImage } from '../../domain/image.ts';
import { parseLanguage } from '../../domain/language.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseSlug, type Slug } from '../../domain/slug.ts';
import { unlessBlank } from '../../domain/text.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { authorVisibility } from '../authors/author-policy.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { MediaRepository } from '../media/media-repository.ts';
import { parseTagNames } from '../tags/tag-choice.ts';
import { tagVisibility } from '../tags/tag-policy.ts';
import type { TagRepository } from '../tags/tag-repository.ts';
import type { Tag } from '../tags/tag.ts';
import { type CustomField, parseCustomFields } from './custom-fields.ts';
import { type CustomSeoInput, parseCustomSeo } from './custom-seo.ts';
import { canSetEditorialFields, postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { StoredParts } from './post-version-service.ts';
import { parseContent, parseExcerpt, parseTitle, type Post, type PostDetails } from './post.ts';

export interface PostInput {
  readonly title?: string | null;
  readonly content?: string | null;
  readonly format?: ContentFormat | null;
  readonly slug?: string | null;
  readonly customExcerpt?: string | null;
  readonly coverImage?: ImageInput | null;
  readonly tags?: readonly string[] | null;
  readonly categoryIds?: readonly number[] | null;
  readonly commentsOpen?: boolean | null;
  readonly customSeo?: CustomSeoInput | null;
  readonly customLanguage?: string | null;
  readonly customFields?: readonly CustomField[] | null;
  readonly authorId?: number | null;
  readonly coauthorIds?: readonly number[] | null;
  readonly featured?: boolean | null;
}

/** What the input changes: an existing post, or the defaults of a new one. */
interface CurrentValues
  extends Omit<PostDetails, 'slug' | 'title'>, Pick<StoredParts, 'customFields' | 'tagEntities'> {
  readonly title: string | undefined;
  readonly content: string | undefined;
  readonly originalId: number | null;
}

interface Parsed extends Omit<PostDetails, 'slug'>, Pick<StoredParts, 'content' | 'customFields'> {
  readonly categoryIds: readonly number[];
  readonly tags: readonly string[];
}

/** Checks the input that creating and updating a post have in common. */
export class PostInputService {
  constructor(
    private readonly posts: PostRepository,
    private readonly authors: AuthorRepository,
    private readonly tags: TagRepository,
    private readonly media: MediaRepository,
  ) {}

  /** The parsers for `parseFields`. They must run in this order, because later ones use earlier results. */
  parsers<NewSlug>(
    tx: Transaction,
    actor: SignedIn,
    input: PostInput,
    current: CurrentValues,
    slug: () => NewSlug | Promise<NewSlug>,
  ): Parsers<Parsed & { slug: NewSlug }> {
    const checkEditorialChange = (action: string) => {
      authorize(actor, canSetEditorialFields(actor), action);
      if (current.originalId !== null)
        throw InputError.invalid('Change this on the post itself, and not on its working copy.');
    };
    const findUpload = this.media.finder(tx);
    let { authorId } = current;
    let categories = current.tagEntities.filter((tag) => tag.isCategory);
    return {
      authorId: () =>
        keepOrParse(input.authorId, current.authorId, async (id) => {
          const newId = parseRequired(id);
          checkEditorialChange('write as another author');
          const [author] = await this.authors.visibleByIds(authorVisibility(actor), [newId], tx);
          return (authorId = requireFound(author, 'such author').id);
        }),
      coauthorIds: async () => {
        const given =
          input.coauthorIds === undefined ? current.coauthorIds : (input.coauthorIds ?? []);
        const ids = [...new Set(given)].filter((id) => id !== authorId);
        if (isDeepStrictEqual(ids, current.coauthorIds)) return current.coauthorIds;
        checkEditorialChange("change a post's co-authors");
        await this.#checkCoauthors(tx, ids, current.coauthorIds);
        return ids;
      },
      featured: () =>
        keepOrParse(input.featured, current.featured, (featured) => {
          const value = parseRequired(featured);
          checkEditorialChange('choose the featured posts');
          return value;
        }),
      title: () => keepOrParse(input.title, current.title, parseTitle) ?? parseTitle(null),
      content: () =>
        keepOrParse(input.content, current.content, parseContent) ?? parseContent(null),
      format: () => keepOrParse(input.format, current.format, parseRequired),
      slug,
      customExcerpt: () => keepOrParse(input.customExcerpt, current.customExcerpt, parseExcerpt),
      coverImage: () => parseImage(input.coverImage, current.coverImage, findUpload),
      commentsOpen: () => keepOrParse(input.commentsOpen, current.commentsOpen, parseRequired),
      customSeo: () =>
        keepOrParse(input.customSeo, current.customSeo, (seo) =>
          parseCustomSeo(seo, current.customSeo, findUpload),
        ),
      customLanguage: () =>
        keepOrParse(input.customLanguage, current.customLanguage, (tag) =>
          unlessBlank(tag, parseLanguage),
        ),
      customFields: () => keepOrParse(input.customFields, current.customFields, parseCustomFields),
      categoryIds: async () => {
        if (input.categoryIds !== undefined) {
          categories = await this.#findCategories(tx, actor, input.categoryIds ?? []);
          const tagCount =
            input.tags === undefined
              ? current.tagEntities.filter((tag) => !tag.isCategory).length
              : 0;
          checkCount(categories.length + tagCount, LIMITS.tagsPerPost, [
            'A post',
            'tags and categories',
          ]);
        }
        return categories.map(({ id }) => id);
      },
      tags: () => parseTagNames(input.tags, current.tagEntities, categories),
    };
  }

  /** A working copy may also take a slug of its original. */
  async parseFreeSlug(tx: Transaction, input: string | null, post?: Post): Promise<Slug> {
    const slug = parseSlug(input);
    const owner = await this.posts.ownerOfSlug(tx, slug);
    if (owner === null || owner === post?.id || owner === post?.originalId) return slug;
    const [copy] = post
      ? await this.posts.workingCopiesOf(postVisibility(OPERATOR), [post.id], tx)
      : [];
    const holder = copy?.id === owner ? 'Its working copy' : 'Another post';
    throw InputError.of('TAKEN', [], `${holder} has or had this slug.`);
  }

  async #checkCoauthors(
    tx: Transaction,
    ids: readonly number[],
    current: readonly number[],
  ): Promise<void> {
    checkCount(ids.length + 1, LIMITS.authorsPerPost, ['A post', 'authors']);
    // No foreign key guards these ids, so the accounts are locked against being deleted.
    await this.authors.lockAccounts(tx, ids, 'wait');
    const found = await this.authors.visibleByIds({ everyone: true, self: null }, ids, tx);
    for (const id of ids.filter((it) => !current.includes(it))) {
      const { role } = requireById(found, id, 'such author');
      if (role === 'MEMBER')
        throw InputError.invalid('A co-author must be a writer, an editor or an admin.');
    }
  }

  async #findCategories(tx: Transaction, actor: SignedIn, ids: readonly number[]): Promise<Tag[]> {
    const distinct = [...new Set(ids)];
    checkCount(distinct.length, LIMITS.tagsPerPost, ['A post', 'tags and categories']);
    const found = await this.tags.visibleByIds(tagVisibility(actor), distinct, tx);
    return distinct.map((id) => {
      const tag = requireById(found, id, 'such category');
      if (tag.isCategory) return tag;
      throw InputError.invalid(`"${tag.name}" is a plain tag. Give its name in "tags".`);
    });
  }
}
