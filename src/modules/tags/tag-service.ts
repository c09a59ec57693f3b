import type { Actor } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { Taxonomy } from '../../domain/enums.ts';
import { InputError, requireById, requireFound } from '../../domain/errors.ts';
import {
  checkCount,
  differs,
  keepOrParse,
  parseArgument,
  parseEach,
  parseFields,
  parseRequired,
} from '../../domain/fields.ts';
import { type ImageInput, parseImage } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseDescription } from '../../domain/site-settings.ts';
import { parseSlug, type Slug } from '../../domain/slug.ts';
import { foldCase, unlessBlank } from '../../domain/text.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { MediaRepository } from '../media/media-repository.ts';
import type { MenuRepository } from '../menus/menu-repository.ts';
import type { PostBodyRepository } from '../posts/post-body-repository.ts';
import type { SearchIndexRepository } from '../search/search-index-repository.ts';
import { SITE_UPDATED } from '../site/site-events.ts';
import { requireOrganizer } from '../site/site-policy.ts';
import type { SiteService } from '../site/site-service.ts';
import { CategoryTree } from './category-tree.ts';
import { moveChildren } from './move-children.ts';
import type { PostTagRepository } from './post-tag-repository.ts';
import { tagVisibility } from './tag-policy.ts';
import type { TagRepository } from './tag-repository.ts';
import { makeTagSlug, parseTagName, Tag, type TagDetails } from './tag.ts';

interface TagInput {
  readonly name?: string | null;
  readonly taxonomy?: Taxonomy | null;
  readonly slug?: string | null;
  readonly description?: string | null;
  readonly image?: ImageInput | null;
  readonly parentId?: number | null;
}

/** The values of a new tag for the fields that its input omits. */
const DEFAULTS = { taxonomy: 'TAG', parentId: null, description: null, image: null } as const;

/** Creates, edits, merges and deletes tags and categories, as editors do. */
export class TagService {
  constructor(
    private readonly transactions: Transactions,
    private readonly tags: TagRepository,
    private readonly postTags: PostTagRepository,
    private readonly menus: MenuRepository,
    private readonly media: MediaRepository,
    private readonly bodies: PostBodyRepository,
    private readonly index: SearchIndexRepository,
    private readonly site: SiteService,
    private readonly clock: Clock,
  ) {}

  create(actor: Actor, input: TagInput): Promise<Tag> {
    return this.#change(actor, async (tx, categories) => {
      const id = await this.tags.nextId(tx);
      const given = { ...input, slug: input.slug?.trim() ? input.slug : undefined };
      const details = await this.#parse(tx, new CategoryTree(categories), id, given);
      const slug = details.slug ?? (await this.tags.freeSlug(tx, makeTagSlug(details.name)));
      const now = this.clock.now();
      const tag = new Tag({ ...details, id, slug, isKept: true, createdAt: now, updatedAt: now });
      await this.tags.insert(tx, tag);
      tx.record(SITE_UPDATED);
      return tag;
    });
  }

  update(actor: Actor, id: number, input: TagInput): Promise<Tag> {
    return this.#change(actor, async (tx, categories) => {
      const tag = await this.#requireTag(tx, actor, id);
      const { slug = tag.slug, ...rest } = await this.#parse(
        tx,
        new CategoryTree(categories),
        id,
        input,
        tag,
      );
      const details = { ...rest, slug };
      const isChanged = differs<TagDetails>(tag, details);
      const edited = tag.edit(details, isChanged ? this.clock.now() : tag.updatedAt);
      const store = () => this.tags.update(tx, tag, edited);
      await (edited.name === tag.name ? store() : this.#reindexing(tx, [id], store));
      // Only now is the row locked. Its last post may have dropped the tag meanwhile, which deleted it.
      requireFound((await this.tags.lock(tx, [id]))[0], 'such tag', ['id']);
      if (isChanged) tx.record(SITE_UPDATED);
      return edited;
    });
  }

  /** The children of a merged category go to `intoId`. Returns that tag, and the ids of the deleted ones. */
  merge(
    actor: Actor,
    givenIds: readonly number[],
    intoId: number,
  ): Promise<{ tag: Tag; deletedIds: number[] }> {
    return this.#change(actor, async (tx, categories) => {
      const found = await this.tags.visibleByIds(
        tagVisibility(actor),
        [intoId, ...givenIds.slice(0, LIMITS.mergedTags)],
        tx,
      );
      const find = (id: number) => requireById(found, id, 'such tag');
      const { into } = await parseFields([], {
        ids() {
          checkCount(givenIds.length, LIMITS.mergedTags, ['A merge', 'tags']);
          if (givenIds.length === 0) throw InputError.invalid('Name at least one tag to merge.');
          if (givenIds.includes(intoId))
            throw InputError.invalid('A tag cannot be merged into itself.');
          return parseEach(givenIds, find);
        },
        into: () => find(intoId),
      });
      const ids = [...new Set(givenIds)];
      const moved = await parseArgument('into', () =>
        moveChildren(categories, ids, into, this.clock.now()),
      );
      await this.#reindexing(tx, ids, async () => {
        await this.postTags.replace(tx, ids, intoId);
        await this.menus.replaceTags(tx, ids, intoId);
        await this.tags.moveAddresses(tx, ids, intoId);
        await this.tags.delete(tx, ids, moved);
      });
      tx.record(SITE_UPDATED);
      return { tag: moved.find(({ id }) => id === intoId) ?? into, deletedIds: ids };
    });
  }

  /** A category's children move up. */
  delete(actor: Actor, id: number): Promise<void> {
    return this.#change(actor, async (tx, categories) => {
      await this.#requireTag(tx, actor, id);
      const moved = await parseArgument('id', () =>
        moveChildren(categories, [id], null, this.clock.now()),
      );
      await this.#reindexing(tx, [id], async () => {
        await this.postTags.replace(tx, [id], null);
        await this.tags.delete(tx, [id], moved);
      });
      tx.record(SITE_UPDATED);
    });
  }

  /** Authorizes, and runs `work` in a transaction that has locked the tree of categories. */
  async #change<T>(
    actor: Actor,
    work: (tx: Transaction, categories: Tag[]) => Promise<T>,
  ): Promise<T> {
    requireOrganizer(actor, 'tags');
    return this.transactions.run(async (tx) => work(tx, await this.tags.lockTree(tx)));
  }

  async #requireTag(tx: Transaction, actor: Actor, id: number): Promise<Tag> {
    const [tag] = await this.tags.visibleByIds(tagVisibility(actor), [id], tx);
    return requireFound(tag, 'such tag', ['id']);
  }

  /** `slug` is undefined in the result if the input omits it for a new tag. */
  #parse(tx: Transaction, tree: CategoryTree, id: number, input: TagInput, tag?: Tag) {
    const current = tag ?? DEFAULTS;
    const taxonomy = input.taxonomy ?? current.taxonomy;
    const keptParentId = taxonomy === 'CATEGORY' ? current.parentId : null;
    const parentId = input.parentId === undefined ? keptParentId : input.parentId;
    return parseFields(['input'], {
      name: async () => {
        const name = keepOrParse(input.name, tag?.name, parseTagName) ?? parseTagName(null);
        const isSame =
          tag && foldCase(name) === foldCase(tag.name) && !differs(tag, { taxonomy, parentId });
        if (!isSame) await this.#checkFreeName(tx, tree, { id, name, taxonomy, parentId });
        return name;
      },
      taxonomy() {
        if (taxonomy === 'TAG' && tree.childrenOf(id).length > 0) {
          throw InputError.invalid('A category that has children cannot become a plain tag.');
        }
        return keepOrParse(input.taxonomy, taxonomy, parseRequired);
      },
      slug: () => keepOrParse(input.slug, tag?.slug, (slug) => this.#parseFreeSlug(tx, slug, tag)),
      description: () =>
        keepOrParse(input.description, current.description, (text) =>
          unlessBlank(text, parseDescription),
        ),
      image: () => parseImage(input.image, current.image, this.media.finder(tx)),
      parentId() {
        if (parentId === null) return null;
        if (taxonomy === 'TAG') throw InputError.invalid('Only a category can have a parent.');
        if (!tree.has(parentId)) throw InputError.notFound('such category');
        const category = { id, name: '', parentId };
        tree.with(category).checkPlace(category);
        return parentId;
      },
    });
  }

  async #checkFreeName(
    tx: Transaction,
    tree: CategoryTree,
    tag: Pick<Tag, 'id' | 'name' | 'taxonomy' | 'parentId'>,
  ) {
    if (tag.taxonomy === 'CATEGORY') {
      if (tree.namesakeOf(tag))
        throw InputError.of('TAKEN', [], 'A category with the same parent has this name.');
    } else if ((await this.tags.plainByName(tx, tag.name)).some(({ id }) => id !== tag.id)) {
      throw InputError.of('TAKEN', [], 'Another tag has this name. To make them one, merge them.');
    }
  }

  async #parseFreeSlug(tx: Transaction, input: string | null, owner?: Tag): Promise<Slug> {
    const slug = parseSlug(input);
    if (slug === owner?.slug || !(await this.tags.hasSlug(tx, slug))) return slug;
    throw InputError.of('TAKEN', [], 'Another tag or category has this slug.');
  }

  /** Runs a write that renames or removes the tags, and indexes their posts for search again. */
  async #reindexing(
    tx: Transaction,
    tagIds: readonly number[],
    write: () => Promise<void>,
  ): Promise<void> {
    // An edit of a post locks its body before its tags, so this does too. It then looks for posts that
    // got one of the tags in between.
    await this.bodies.lock(tx, await this.postTags.postIdsWith(tx, tagIds));
    await this.tags.lock(tx, tagIds);
    const postIds = await this.postTags.postIdsWith(tx, tagIds);
    await this.bodies.lock(tx, postIds);
    await write();
    await this.index.refreshHeads(tx, postIds, (await this.site.read(tx)).settings.language);
  }
}
