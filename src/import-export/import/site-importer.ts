import { InputError } from '../../domain/errors.ts';
import { checkCount } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isDatedPattern } from '../../domain/path-pattern.ts';
import { changesBetween, parseSettings, type SiteChanges } from '../../domain/site-settings.ts';
import type { AddressSetting, Site } from '../../domain/site.ts';
import { isStorable, parseName } from '../../domain/text.ts';
import { isTimeZone } from '../../domain/time-zone.ts';
import type { RedirectRepository } from '../../modules/addresses/redirect-repository.ts';
import {
  type NewRule,
  parseRule,
  refuseLoop,
  type RuleInput,
} from '../../modules/addresses/redirect-rule.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { MenuRepository } from '../../modules/menus/menu-repository.ts';
import {
  flatten,
  isMenuUrl,
  type MenuItemInput,
  parseMenuItems,
} from '../../modules/menus/menu.ts';
import type { SiteService } from '../../modules/site/site-service.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { BlogMenu, BlogMenuItem, BlogSite } from '../blog-model.ts';
import type { OldAddresses } from '../old-addresses.ts';
import { oldPathOf, spellingsOfPath } from '../old-paths.ts';
import type { ImportReport } from './import-report.ts';
import type { ImportRepository } from './import-repository.ts';
import type { TagImporter } from './tag-importer.ts';
import { uidOf } from './uids.ts';

export interface SiteParts {
  readonly tx: Transaction;
  readonly imports: ImportRepository;
  readonly media: MediaRepository;
  readonly menus: MenuRepository;
  readonly redirects: RedirectRepository;
  readonly sites: SiteService;
  readonly report: ImportReport;
}

/** The ids of an imported menu come from the database, so they need no check. */
const NO_CHECKS = { post() {}, tag() {} };

/** Imports what belongs to the blog as a whole. A menu or a rule that exists is left as it is. */
export class SiteImporter {
  constructor(private readonly parts: SiteParts) {}

  /** Skips each setting that is not valid or that the environment fixes, and returns the new site. */
  async applySettings(settings: SiteChanges): Promise<Site> {
    const { tx, sites, media, report } = this.parts;
    const skipped = new Set<string | undefined>();
    const before = await sites.read(tx);
    await parseSettings(settings, before.settings, before.lockedSettings, media.finder(tx)).catch(
      (error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        for (const { field, message } of error.problems) {
          skipped.add(field?.[1]);
          report.skip(`setting ${field?.[1]}`, 'It cannot be applied', message);
        }
      },
    );
    const after = await sites.updateWithin(
      tx,
      Object.fromEntries(Object.entries(settings).filter(([name]) => !skipped.has(name))),
    );
    report.settings.push(...Object.keys(changesBetween(before.settings, after.settings)));
    return after;
  }

  /** Call it after the posts and tags are stored. Returns whether the site's history of addresses grew. */
  async finish(
    source: BlogSite | undefined,
    tags: TagImporter,
    old?: OldAddresses,
  ): Promise<boolean> {
    const { tx, sites } = this.parts;
    const before = await sites.read(tx);
    const history = [...(source?.addressHistory ?? []), ...archivePatternsOf(source, old)];
    await sites.rememberAddresses(
      history.filter((it) => this.#isUsable(it)),
      tx,
    );
    if (source?.menus?.length) await this.#addMenus(source.menus, tags, old);
    const rules = source?.redirects?.map((rule) => ({ ...rule, to: withoutOldHost(rule.to, old) }));
    if (rules?.length) await this.#addRedirects(rules, before);
    return (await sites.read(tx)).history.length > before.history.length;
  }

  #isUsable({ kind, value }: AddressSetting): boolean {
    const fits = isStorable(value) && Buffer.byteLength(value) <= LIMITS.url;
    if (fits && (kind === 'TIME_ZONE' ? isTimeZone(value) : isDatedPattern(value))) return true;
    this.parts.report.skip('the site', 'A former pattern or time zone is not valid', value);
    return false;
  }

  async #addMenus(
    wanted: readonly BlogMenu[],
    tags: TagImporter,
    old?: OldAddresses,
  ): Promise<void> {
    const { tx, menus, imports, report } = this.parts;
    await menus.lockAll(tx);
    const names = new Set((await menus.all(tx)).map(({ name }) => name));
    const postIds = await imports.postIdsByUid();
    // Most systems keep only an address. An item that names its post follows it to a new one.
    const pathsOf = (url = '') => {
      const path = withoutOldHost(url, old);
      return old && path.startsWith('/') && !url.includes('#')
        ? spellingsOfPath(oldPathOf(path))
        : [];
    };
    const idsByPath = await imports.postIdsByOldPath(
      wanted.flatMap(({ items }) => flatten(items)).flatMap(({ url }) => pathsOf(url)),
    );
    for (const menu of wanted) {
      const item = `menu "${menu.name}"`;
      const withIds = (items: readonly BlogMenuItem[] = []): MenuItemInput[] =>
        items.flatMap(({ label, url: given, postKey, tagSlug, tagTaxonomy, children }) => {
          const [linkedId] = pathsOf(given).flatMap((path) => idsByPath.get(path) ?? []);
          const url = given && linkedId === undefined ? withoutOldHost(given, old) : undefined;
          const postId = postKey ? postIds.get(uidOf(postKey)) : linkedId;
          const tagId = tagSlug === undefined ? undefined : tags.idOf(tagSlug, tagTaxonomy);
          if (old && url !== undefined && !isMenuUrl(url)) {
            report.warn(item, 'An item whose address is not valid was left out', label);
            return withIds(children);
          }
          if (url ?? postId ?? tagId)
            return { label, url, postId, tagId, children: withIds(children) };
          report.warn(item, 'An item whose post or tag is missing was left out', label);
          return withIds(children);
        });
      await this.#orSkip(item, async () => {
        const name = parseName(menu.name);
        if (names.has(name)) {
          report.menus.unchanged++;
          return;
        }
        checkCount(names.size + 1, LIMITS.menus, ['A site', 'menus']);
        await menus.set(tx, name, await parseMenuItems(withIds(menu.items), NO_CHECKS));
        names.add(name);
        report.menus.created++;
      });
    }
  }

  async #addRedirects(wanted: readonly RuleInput[], site: Site): Promise<void> {
    const { tx, redirects, imports, report } = this.parts;
    await redirects.lockAll(tx);
    const rules = new Map<string, NewRule>(
      (await redirects.all(tx)).map((rule) => [rule.fromPath, rule]),
    );
    const made: NewRule[] = [];
    for (const input of wanted) {
      await this.#orSkip(`redirect from ${input.from}`, async () => {
        const rule = await parseRule(input);
        if (rules.has(rule.fromPath)) {
          report.redirects.unchanged++;
          return;
        }
        checkCount(rules.size + 1, LIMITS.redirects, ['A site', 'redirects']);
        refuseLoop(rule, rules, site);
        rules.set(rule.fromPath, rule);
        made.push(rule);
      });
    }
    await imports.insertRedirects(made);
    report.redirects.created += made.length;
  }

  async #orSkip(item: string, add: () => Promise<void>): Promise<void> {
    try {
      await add();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.parts.report.skip(item, 'It is not valid', error.message);
    }
  }
}

/** The old site's patterns for tags, categories and authors, whose addresses then redirect. */
function archivePatternsOf(source: BlogSite | undefined, old?: OldAddresses): AddressSetting[] {
  if (!source?.oldLocation || !old) return [];
  const { tagPath, categoryPath, authorPath } = source.settings;
  const patterns = [
    ['TAG', tagPath],
    ['CATEGORY', categoryPath],
    ['AUTHOR', authorPath],
  ] as const;
  return patterns.flatMap(([kind, path]) => (path ? { kind, value: old.basePath + path } : []));
}

/** Turns an address on the old site into a path, which leads to the same place on the new one. */
function withoutOldHost(address: string, old?: OldAddresses): string {
  const url = old?.resolve(address);
  return url && old?.ownsPage(url) ? url.pathname + url.search + url.hash : address;
}
