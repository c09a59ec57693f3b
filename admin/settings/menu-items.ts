// Converts between a menu as the API has it and the items of the menu editor.
import { type UserError, UserErrors } from '../api/errors.ts';
import { graphql } from '../generated/gql.ts';
import type {
  MenuItemInput,
  MenuLinkFragment,
  MenuPostFragment,
  MenuTagFragment,
} from '../generated/graphql.ts';
import { STATUS_LABELS, titleOf } from '../posts/post-labels.ts';
import { type Branch, toTree } from './menu-outline.ts';

graphql(`
  fragment MenuLink on MenuItem {
    label
    url
    post {
      ...MenuPost
    }
    tag {
      ...MenuTag
    }
  }
  fragment MenuPost on Post {
    id
    kind
    title
    status
  }
  fragment MenuTag on Tag {
    id
    name
    taxonomy
    postCount
  }
`);

/** A post, a page, a tag or a category. */
export interface Target {
  readonly input: Pick<MenuItemInput, 'postId' | 'tagId'>;
  readonly kind: string;
  readonly title: string;
  /** Why readers do not see an item that leads to it. Null if they do. */
  readonly hiddenBecause: string | null;
}

export interface Item {
  /** Stays with the item when it moves. The names of its fields start with it. */
  readonly key: string;
  readonly level: number;
  readonly label: string;
  /** An address is a text. */
  readonly target: Target | string;
}

export function postTarget(post: MenuPostFragment): Target {
  return {
    input: { postId: post.id },
    kind: post.kind === 'PAGE' ? 'Page' : 'Post',
    title: titleOf(post),
    hiddenBecause: post.status === 'PUBLISHED' ? null : STATUS_LABELS[post.status],
  };
}

export function tagTarget(tag: MenuTagFragment): Target {
  return {
    input: { tagId: tag.id },
    kind: tag.taxonomy === 'CATEGORY' ? 'Category' : 'Tag',
    title: tag.name,
    hiddenBecause: tag.postCount > 0 ? null : 'No posts',
  };
}

interface SavedItem extends MenuLinkFragment {
  readonly children?: readonly SavedItem[];
}

export function toItems(saved: readonly SavedItem[], level = 1, parentKey = 'saved'): Item[] {
  return saved.flatMap(({ label, url, post, tag, children = [] }, index) => {
    const key = `${parentKey}-${index}`;
    const target = post ? postTarget(post) : tag ? tagTarget(tag) : url;
    return [{ key, level, label, target }, ...toItems(children, level + 1, key)];
  });
}

let added = 0;

export function newItem(target: Target | string): Item {
  const label = typeof target === 'string' ? '' : target.title;
  return { key: `new-${++added}`, level: 1, label, target };
}

export function toInput(items: readonly Item[]): MenuItemInput[] {
  const inputOf = ({ item: { label, target }, children }: Branch<Item>): MenuItemInput => ({
    label,
    ...(typeof target === 'string' ? { url: target } : target.input),
    children: children.map(inputOf),
  });
  return toTree(items).map(inputOf);
}

/**
 * The API names an item by its place, as in `items.0.children.2.url`. This names it by its key, so
 * that a message follows an item that is moved afterwards.
 */
export function withItemKeys({ errors }: UserErrors, items: readonly Item[]): UserErrors {
  const tree = toTree(items);
  return new UserErrors(errors.map((error) => withItemKey(error, tree)));
}

function withItemKey(error: UserError, tree: readonly Branch<Item>[]): UserError {
  const path = error.field ?? [];
  let branch: Branch<Item> | undefined;
  for (const index of path.map(Number).filter(Number.isInteger))
    branch = (branch?.children ?? tree)[index];
  if (!branch) return error;
  const last = path.at(-1);
  const field = [branch.item.key, last === 'label' ? 'label' : 'target'];
  // The API blames a whole item if it has no target, in words that are meant for a programmer.
  const isBlank = Number.isInteger(Number(last));
  return { ...error, field, message: isBlank ? 'Give an address.' : error.message };
}
