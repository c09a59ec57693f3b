import type { Taxonomy } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { checkCount, parseEach, parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { PostUrlParts } from '../../domain/site.ts';
import { parseText, unlessBlank } from '../../domain/text.ts';
import { isImageUrl, parseLink } from '../../domain/web-url.ts';

/** An item as it is stored. It has exactly one of `url`, `postId` and `tagId`. */
export interface MenuEntry {
  readonly label: string;
  readonly url: string | null;
  readonly postId: number | null;
  readonly tagId: number | null;
  readonly children: readonly MenuEntry[];
}

export interface MenuItem extends MenuEntry {
  /** What the item's address is made from. */
  readonly target: string | PostUrlParts | { readonly taxonomy: Taxonomy; readonly slug: string };
  /** False while its post or tag is not public. */
  readonly isPublic: boolean;
  readonly children: readonly MenuItem[];
}

export interface Menu {
  readonly id: number;
  readonly name: string;
  /** Includes the items that are not public. */
  readonly allItems: readonly MenuItem[];
}

export interface MenuItemInput extends Partial<Omit<MenuEntry, 'children'>> {
  readonly label: string;
  readonly children?: readonly MenuItemInput[] | null;
}

/** Each throws an `InputError` unless a menu may name that post or tag. */
export interface TargetChecks {
  post(id: number): void;
  tag(id: number): void;
}

export function toEntries(items: readonly MenuEntry[]): MenuEntry[] {
  return items.map(({ label, url, postId, tagId, children }) => ({
    label,
    url,
    postId,
    tagId,
    children: toEntries(children),
  }));
}

/** Lists the items at every level that a menu may have. */
export function flatten<Item extends { readonly children?: readonly Item[] | null }>(
  items: readonly Item[],
  depth = 1,
): Item[] {
  if (depth > LIMITS.menuDepth) return [];
  return items.flatMap((item) => [item, ...flatten(item.children ?? [], depth + 1)]);
}

export function parseMenuItems(
  inputs: readonly MenuItemInput[],
  checks: TargetChecks,
): Promise<MenuEntry[]> {
  checkCount(flatten(inputs).length, LIMITS.menuItems, ['A menu', 'items']);
  return parseLevel(inputs, checks, 1);
}

function parseLevel(
  inputs: readonly MenuItemInput[],
  checks: TargetChecks,
  depth: number,
): Promise<MenuEntry[]> {
  if (depth > LIMITS.menuDepth && inputs.length > 0) {
    throw InputError.invalid(`A menu can be at most ${LIMITS.menuDepth} levels deep.`);
  }
  return parseEach(inputs, ({ label, url, postId = null, tagId = null, children }) => {
    if ([url?.trim() || null, postId, tagId].filter((target) => target !== null).length !== 1) {
      throw InputError.invalid('Give exactly one of "url", "postId" and "tagId".');
    }
    return parseFields<MenuEntry>([], {
      label: () =>
        parseText(label, { label: 'The label', max: LIMITS.title, required: true, trim: true }),
      url: () => unlessBlank(url, parseMenuUrl),
      postId() {
        if (postId !== null) checks.post(postId);
        return postId;
      },
      tagId() {
        if (tagId !== null) checks.tag(tagId);
        return tagId;
      },
      children: () => parseLevel(children ?? [], checks, depth + 1),
    });
  });
}

/** Beside links to pages, menus often have `mailto:`, `tel:` and `#section`. */
export function isMenuUrl(url: string): boolean {
  return isImageUrl(url) || (/^(?:mailto:.|tel:.|#)/i.test(url) && !/[\s\p{Cc}]/u.test(url));
}

function parseMenuUrl(input: string): string {
  const url = parseText(input, { label: 'The address', max: LIMITS.url, trim: true });
  return isMenuUrl(url) ? url : parseLink(url);
}
