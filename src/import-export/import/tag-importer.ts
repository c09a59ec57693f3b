import { TAXONOMIES, type Taxonomy } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { groupBy } from '../../domain/group-by.ts';
import { LIMITS } from '../../domain/limits.ts';
import { foldCase } from '../../domain/text.ts';
import { type Category, CategoryTree } from '../../modules/tags/category-tree.ts';
import { comparableName, type TagFields } from '../../modules/tags/tag.ts';
import type { DeclaredTag } from '../blog-model.ts';
import { parentsFirst } from '../parents-first.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';
import type { FormerTagSlug, ImportRepository } from './import-repository.ts';
import { type NormalizedTag, normalizeTag } from './normalize-tag.ts';
import { SlugAllocator } from './slug-allocator.ts';

interface WantedTag extends NormalizedTag, Pick<TagFields, 'description' | 'image' | 'isKept'> {
  readonly item: string;
  /** Set for a tag that the source declares. */
  readonly declared?: DeclaredTag;
  readonly formerSlugs: readonly Omit<FormerTagSlug, 'tagId'>[];
}

type NewTag = WantedTag & Category;

/**
 * Collects a source's tags, and stores them in `finish`. Another write that needs the same tag blocks
 * until this transaction ends, and an import can take minutes. A tag that exists is left as it is.
 */
export class TagImporter {
  readonly #wanted = new Map<string, WantedTag>();
  readonly #keysOfPosts: { postId: number; keys: string[] }[] = [];
  readonly #idsByKey = new Map<string, number>();
  readonly #keysByDeclaredSlug = new Map<string, string>();

  constructor(
    private readonly repository: ImportRepository,
    private readonly report: ImportReport,
  ) {}

  declare(tags: readonly DeclaredTag[]): void {
    const categories = tags.filter(({ taxonomy }) => taxonomy === 'CATEGORY');
    const plain = tags.filter(({ taxonomy }) => taxonomy !== 'CATEGORY');
    for (const declared of [...parentsFirst(categories, 'slug', 'parentSlug'), ...plain]) {
      const normalizer = new ImportNormalizer(`tag "${declared.name}"`, this.report);
      const tag = normalizeTag(declared, normalizer);
      if (!tag) continue;
      this.#keysByDeclaredSlug.set(`${tag.taxonomy} ${declared.slug}`, tag.key);
      if (this.#wanted.has(tag.key)) continue;
      const formerSlugs = (declared.formerSlugs ?? []).flatMap(({ slug: text, taxonomy }) => {
        const slug = normalizer.slug(text);
        return slug ? [[`${taxonomy} ${slug}`, { slug, taxonomy }] as const] : [];
      });
      this.#wanted.set(tag.key, {
        ...tag,
        item: normalizer.item,
        declared,
        description: normalizer.optionalText(
          'description',
          declared.description,
          LIMITS.description,
        ),
        image: normalizer.image('image', declared.image),
        isKept: tag.taxonomy === 'CATEGORY' || (declared.isKept ?? true),
        formerSlugs: [...new Map(formerSlugs).values()],
      });
    }
  }

  link(postId: number, tags: readonly NormalizedTag[]): void {
    this.#keysOfPosts.push({ postId, keys: tags.map((tag) => this.#firstSpelling(tag).key) });
  }

  /** After `finish`, the ids of all the source's tags. */
  get ids(): number[] {
    return [...new Set(this.#idsByKey.values())];
  }

  /** After `finish`, the id of the tag that the source declares with this slug. */
  idOf(declaredSlug: string, taxonomy?: Taxonomy): number | undefined {
    const keys = (taxonomy ? [taxonomy] : TAXONOMIES).map((it) =>
      this.#keysByDeclaredSlug.get(`${it} ${declaredSlug}`),
    );
    return this.#idsByKey.get(keys.find(Boolean) ?? '');
  }

  /** Returns whether it created any tag. */
  async finish(): Promise<boolean> {
    if (this.#wanted.size === 0) return false;
    const stored = await this.repository.tags();
    const unknown = await this.repository.withIds(
      'tags',
      this.#matchByAddress(stored, await this.repository.formerTagSlugs()),
    );
    const requests = [
      ...this.#matchPlainTags(
        unknown.filter(({ taxonomy }) => taxonomy === 'TAG'),
        stored,
      ),
      ...this.#placeCategories(
        unknown.filter(({ taxonomy }) => taxonomy === 'CATEGORY'),
        stored,
      ),
    ];
    const now = new Date();
    const slugs = new SlugAllocator(stored.map(({ slug }) => slug));
    const made = slugs
      .allocate(requests, this.report)
      .map(([tag, slug]) => ({ ...tag, slug, createdAt: now, updatedAt: now }));
    // A tag and a category cannot share a slug here, but the old address of each must still lead to it.
    const taxonomies = new Map([...stored, ...made].map(({ slug, taxonomy }) => [slug, taxonomy]));
    const displaced = requests
      .filter(({ slug, taxonomy }) => (taxonomies.get(slug) ?? taxonomy) !== taxonomy)
      .filter(({ slug, formerSlugs }) => !formerSlugs.some((it) => it.slug === slug))
      .map(({ id, slug, taxonomy }) => ({ slug, taxonomy, tagId: id }));
    const former = made.flatMap(({ id, formerSlugs }) =>
      formerSlugs.map((it) => ({ ...it, tagId: id })),
    );
    const links = this.#keysOfPosts.flatMap(({ postId, keys }) => {
      const tagIds = new Set(keys.flatMap((key) => this.#idsByKey.get(key) ?? []));
      return [...tagIds].map((tagId, position) => ({ postId, tagId, position }));
    });
    await this.repository.insertTags(made, [...former, ...displaced], links);
    return made.length > 0;
  }

  #firstSpelling(tag: NormalizedTag): WantedTag {
    let first = this.#wanted.get(tag.key);
    if (first) return first;
    const rest = { item: `tag "${tag.name}"`, description: null, image: null, formerSlugs: [] };
    // The tag is cloned, because a substring keeps its whole parent string in memory.
    first = structuredClone({ ...tag, ...rest, isKept: tag.taxonomy === 'CATEGORY' });
    this.#wanted.set(first.key, first);
    return first;
  }

  /**
   * Finds plain tags by name. Categories and declared tags are also found by a current or former slug,
   * since an editor may have renamed them after an earlier import. Returns the other tags.
   */
  #matchByAddress(stored: readonly TagFields[], former: readonly FormerTagSlug[]): WantedTag[] {
    const addresses = [...former, ...stored.map((tag) => ({ ...tag, tagId: tag.id }))];
    const bySlug = new Map(
      addresses.map(({ taxonomy, slug, tagId }) => [`${taxonomy} ${slug}`, tagId]),
    );
    const byName = new Map(
      stored
        .filter(({ taxonomy }) => taxonomy === 'TAG')
        .map(({ name, id }) => [foldCase(name), id]),
    );
    const used = new Set(this.#keysOfPosts.flatMap(({ keys }) => keys));
    return [...this.#wanted.values()].filter(({ key, name, slug, taxonomy, declared }) => {
      const named = taxonomy === 'TAG' ? byName.get(foldCase(name)) : undefined;
      // Release 0.2 imported categories as tags. A later run must not add an empty category beside each.
      const mayBeTag = this.report.posts.unchanged > 0 && taxonomy === 'CATEGORY' && !used.has(key);
      const id =
        named ??
        (declared || taxonomy === 'CATEGORY' ? bySlug.get(`${taxonomy} ${slug}`) : undefined) ??
        (mayBeTag ? byName.get(foldCase(name)) : undefined);
      if (id !== undefined) this.#idsByKey.set(key, id);
      return id === undefined;
    });
  }

  /** `İzmir` and `izmir` are one tag, unless the source gives the second its own slug. */
  #matchPlainTags(
    tags: readonly (WantedTag & { id: number })[],
    stored: readonly TagFields[],
  ): NewTag[] {
    const namesakes = groupBy(
      [...stored.filter(({ taxonomy }) => taxonomy === 'TAG'), ...tags],
      ({ name }) => comparableName(name),
    );
    return tags.flatMap((tag) => {
      const { id } = tag.isGiven ? tag : (namesakes.get(comparableName(tag.name))?.[0] ?? tag);
      this.#idsByKey.set(tag.key, id);
      return id === tag.id ? [{ ...tag, parentId: null }] : [];
    });
  }

  /** Gives each category its parent. One that has the name of a sibling is merged into it. */
  #placeCategories(
    tags: readonly (WantedTag & { id: number })[],
    stored: readonly TagFields[],
  ): NewTag[] {
    const tree = new CategoryTree(stored.filter(({ taxonomy }) => taxonomy === 'CATEGORY'));
    return tags.flatMap((tag) => {
      const category = { ...tag, parentId: this.#parentOf(tag, tree) };
      const namesake = tree.namesakeOf(category);
      this.#idsByKey.set(tag.key, (namesake ?? tag).id);
      if (!namesake) tree.set(category);
      return namesake ? [] : [category];
    });
  }

  #parentOf(tag: WantedTag & { id: number }, tree: CategoryTree): number | null {
    const parentSlug = tag.declared?.parentSlug;
    if (parentSlug === undefined) return null;
    const parentId = this.idOf(parentSlug, 'CATEGORY');
    try {
      if (parentId === undefined || !tree.has(parentId))
        throw InputError.notFound(`category "${parentSlug}"`);
      const category = { ...tag, parentId };
      if (!tree.namesakeOf(category)) tree.with(category).checkPlace(category);
      return parentId;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report.warn(
        tag.item,
        'The category cannot keep its parent, and is now at the top',
        error.message,
      );
      return null;
    }
  }
}
