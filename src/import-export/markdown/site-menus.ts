import { join } from 'node:path';
import { groupBy } from '../../domain/group-by.ts';
import type { BlogMenu, ImportNotes } from '../blog-model.ts';
import { readDataValue } from '../source/data-file.ts';
import { Fields, isData } from '../source/fields.ts';
import { type FlatMenuItem, menuTree } from '../source/menu-tree.ts';
import type { Document } from './documents.ts';
import { defaultLanguage } from './file-name.ts';
import { basePath, type OldSite } from './old-site.ts';
import { readFirst } from './read-first.ts';

const NAVIGATION_FILES = ['navigation', 'nav', 'menu', 'menus'].flatMap((name) =>
  ['yml', 'yaml', 'json'].map((type) => `_data/${name}.${type}`),
);

/** Reads the menus of the configuration, of a data file, of Hexo's theme, and of Hugo's front matter. */
export async function siteMenus(
  site: OldSite,
  pages: readonly { document: Document; address?: string }[],
  notes: ImportNotes,
): Promise<BlogMenu[]> {
  const { config, root, contentRoot } = site;
  if (!site.isConfigured) return [];
  const theme = site.generator === 'hexo' && config.text('theme');
  const themeFiles = theme ? [`_config.${theme}.yml`, `themes/${theme}/_config.yml`] : [];
  const ofTheme = await readFirst(
    site,
    themeFiles.map((name) => join(root, name)),
    notes,
    readDataValue,
  );
  const own = `languages.${defaultLanguage(site)}`;
  const written = [
    ...['menu', 'menus', `${own}.menu`, `${own}.menus`, 'navigation', 'navbar-links'].map((name) =>
      config.value(name),
    ),
    await readFirst(
      site,
      NAVIGATION_FILES.map((name) => join(contentRoot, name)),
      notes,
      readDataValue,
    ),
    isData(ofTheme) ? ofTheme.menu : undefined,
  ].find((value) => typeof value === 'object' && value !== null);
  const isByName =
    isData(written) && Object.values(written).every((it) => Array.isArray(it) && it.every(isData));
  const lists = isByName ? Object.entries(written) : [['main', written] as const];
  const items = [
    ...lists.flatMap(([menu, list]) =>
      menuItems(list, basePath(site)).map((item) => ({ ...item, menu })),
    ),
    ...(site.generator === 'hugo'
      ? pages.flatMap(({ document, address }) => frontMatterItems(document, address))
      : []),
  ];
  return Array.from(
    groupBy(items, ({ menu }) => menu),
    ([name, flat]) => ({ name, items: menuTree(flat) }),
  );
}

/** A menu is a list of entries, or a table of labels and addresses. */
function menuItems(value: unknown, base: string, parentId?: string): FlatMenuItem[] {
  const entries = isData(value)
    ? Object.entries(value).map(([label, it]) =>
        typeof it === 'string' ? { label, url: it } : { label, children: it },
      )
    : [value].flat().filter(isData);
  return entries.flatMap((entry) => {
    const fields = new Fields(entry);
    // Hexo's themes put an icon's name after `||`.
    const text = (...names: string[]) =>
      fields
        .text(...names)
        ?.split('||')[0]
        ?.trim();
    const label = text('name', 'title', 'label', 'text', 'identifier');
    const address = text('url', 'pageRef', 'link', 'href', 'path') ?? '#';
    if (!label) return [];
    const id = fields.text('identifier') ?? label;
    const isWhole =
      /^(?:[a-z]+:|\/\/|#)/i.test(address) || (base !== '' && address.startsWith(`${base}/`));
    const url = isWhole ? address : `${base}/${address.replace(/^\//, '')}`;
    const item = {
      id,
      label,
      url,
      parentId: parentId ?? fields.text('parent'),
      order: Number(fields.text('weight')) || 0,
    };
    return [item, ...menuItems(fields.value('children') ?? fields.value('sublinks'), base, id)];
  });
}

function frontMatterItems(
  { fields, language }: Document,
  url: string | undefined,
): (FlatMenuItem & { menu: string })[] {
  const value = fields.value('menu') ?? fields.value('menus');
  if (url === undefined || language !== undefined) return [];
  return (isData(value) ? Object.keys(value) : fields.texts('menu', 'menus')).flatMap((menu) => {
    const text = (name: string) => fields.text(`menu.${menu}.${name}`, `menus.${menu}.${name}`);
    const label = text('name') ?? fields.text('linkTitle', 'title');
    const order = Number(text('weight') ?? fields.text('weight')) || 0;
    return label
      ? { menu, id: text('identifier') ?? label, parentId: text('parent'), label, url, order }
      : [];
  });
}
