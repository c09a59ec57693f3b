import { isDeepStrictEqual } from 'node:util';
import { type Actor, OPERATOR } from '../../domain/actor.ts';
import { InputError, requireById, requireFound } from '../../domain/errors.ts';
import { checkCount, parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isStorable, parseName } from '../../domain/text.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { refuseTrashed } from '../posts/editable-post.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import { SITE_UPDATED } from '../site/site-events.ts';
import { requireOrganizer } from '../site/site-policy.ts';
import { tagVisibility } from '../tags/tag-policy.ts';
import type { TagRepository } from '../tags/tag-repository.ts';
import type { MenuRepository } from './menu-repository.ts';
import {
  flatten,
  type Menu,
  type MenuItemInput,
  parseMenuItems,
  type TargetChecks,
  toEntries,
} from './menu.ts';

export class MenuService {
  constructor(
    private readonly transactions: Transactions,
    private readonly menus: MenuRepository,
    private readonly posts: PostRepository,
    private readonly tags: TagRepository,
  ) {}

  /** Creates the menu, or replaces its items. */
  async set(actor: Actor, givenName: string, inputs: readonly MenuItemInput[]): Promise<Menu> {
    requireOrganizer(actor, 'menus');
    return this.transactions.run(async (tx) => {
      const count = await this.menus.lockAll(tx);
      const before = await this.#find(tx, givenName);
      const { name, items } = await parseFields([], {
        name() {
          if (!before) checkCount(count + 1, LIMITS.menus, ['A site', 'menus']);
          return parseName(givenName);
        },
        items: async () => parseMenuItems(inputs, await this.#checksFor(tx, inputs, before)),
      });
      if (before && isDeepStrictEqual(toEntries(before.allItems), items)) return before;
      await this.menus.set(tx, name, items);
      tx.record(SITE_UPDATED);
      return requireFound(await this.#find(tx, name), 'such menu');
    });
  }

  /** Returns the deleted menu's id. */
  async delete(actor: Actor, name: string): Promise<number> {
    requireOrganizer(actor, 'menus');
    return this.transactions.run(async (tx) => {
      await this.menus.lockAll(tx);
      const { id } = requireFound(await this.#find(tx, name), 'such menu', ['name']);
      await this.menus.delete(tx, id);
      tx.record(SITE_UPDATED);
      return id;
    });
  }

  async #find(tx: Transaction, name: string): Promise<Menu | undefined> {
    return isStorable(name) ? (await this.menus.byNames([name.trim()], tx))[0] : undefined;
  }

  async #checksFor(
    tx: Transaction,
    inputs: readonly MenuItemInput[],
    before: Menu | undefined,
  ): Promise<TargetChecks> {
    const all = flatten(inputs).slice(0, LIMITS.menuItems);
    const postIds = all.flatMap(({ postId }) => postId ?? []);
    const tagIds = all.flatMap(({ tagId }) => tagId ?? []);
    const [posts, tags] = await Promise.all([
      this.posts.visibleByIds(postVisibility(OPERATOR), postIds, tx),
      this.tags.visibleByIds(tagVisibility(OPERATOR), tagIds, tx),
    ]);
    const current = flatten(before?.allItems ?? []);
    return {
      post(id) {
        const post = requireById(posts, id, 'such post');
        if (post.originalId !== null)
          throw InputError.invalid('Name the post itself, and not its working copy.');
        // A menu that is sent back as it was read may name a post that has since been trashed.
        if (!current.some(({ postId }) => postId === id)) refuseTrashed(post, []);
      },
      tag: (id) => void requireById(tags, id, 'such tag'),
    };
  }
}
