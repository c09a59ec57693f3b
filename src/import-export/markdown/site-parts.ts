// Reads what belongs to a static site as a whole: its settings, menus and redirects.
import { join } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import { groupBy } from '../../domain/group-by.ts';
import type { SiteChanges } from '../../domain/site-settings.ts';
import type { RuleInput } from '../../modules/addresses/redirect-rule.ts';
import type { BlogMenu, ImportNotes } from '../blog-model.ts';
import { readDataValue } from '../source/data-file.ts';
import { Fields, isData } from '../source/fields.ts';
import { fileWithin } from '../source/folder-files.ts';
import { type FlatMenuItem, menuTree } from '../source/menu-tree.ts';
import { readText } from '../source/text-file.ts';
import type { Document } from './documents.ts';
import { defaultLanguage } from './file-name.ts';
import { basePath, type OldSite, siteLanguage, siteZoneName } from './old-site.ts';

const NAVIGATION_FILES = ['navigation', 'nav', 'menu', 'menus'].flatMap((name) =>
  ['yml', 'yaml', 'json'].map((type) => `_data/${name}.${type}`),
);

export function siteSettings(site: OldSite): SiteChanges {
  const { config, generator, isConfigured } = site;
  const own = `languages.${defaultLanguage(site)}`;
  const folder = (setting: string, name: string) => `/${config.text(setting) ?? name}/{slug}/`;
  const hasArchives = isConfigured && (generator === 'hugo' || generator === 'hexo');
  return {
    title: config.text('title', `${own}.title`, 'name'),
    description: config.text(
      'description',
      'params.description',
      `${own}.params.description`,
      'subtitle',
    ),
    language: siteLanguage(site),
    timeZone: siteZoneName(site),
    ...(hasArchives && {
      tagPath: folder('tag_dir', 'tags'),
      categoryPath: folder('category_dir', 'categories'),
    }),
  };
}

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
      ? pages.flatMap(({ document, address }) => ownEntries(document, address))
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

function ownEntries(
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

/** Reads Astro's rules, and those of the hosts that static sites use: `_redirects`, `netlify.toml` and `vercel.json`. */
export async function siteRedirects(site: OldSite, notes: ImportNotes): Promise<RuleInput[]> {
  const { root, contentRoot } = site;
  if (!site.isConfigured) return [];
  const folders = [root, contentRoot, join(root, 'static'), join(root, 'public')];
  const list = await readFirst(
    site,
    folders.map((folder) => join(folder, '_redirects')),
    notes,
    (path) => readText(path, { mayBeEmpty: true }),
  );
  const rules = (list ?? '').split('\n').flatMap((line) => {
    const [from, to, status = '301', condition] = line
      .replace(/(?:^|\s)#.*/, '')
      .trim()
      .split(/\s+/);
    return from && to ? { from, to, status: condition ? '' : status } : [];
  });
  const tables = site.generator === 'astro' ? [site.config] : [];
  for (const name of ['netlify.toml', 'vercel.json']) {
    const data = await readFirst(site, [join(root, name)], notes, readDataValue);
    if (isData(data)) tables.push(new Fields(data));
  }
  for (const rule of tables.flatMap((table) => table.tables('redirects'))) {
    const [from, to] = [rule.text('from', 'source'), rule.text('to', 'destination')];
    const status =
      rule.text('status', 'statusCode') ?? (rule.flag('permanent') === false ? '302' : '301');
    const hasCondition = rule.value('conditions') ?? rule.value('has');
    if (from && to) rules.push({ from, to, status: hasCondition ? '' : status });
  }
  return rules.flatMap(({ from, to, status }) => {
    if (/^30\d!?$/.test(status) && /^\/[^*:([]*$/.test(from) && !to.includes('{{'))
      return { from, to, permanent: /^30[18]/.test(status) };
    notes.skip(
      `redirect from ${from}`,
      'A redirect cannot have a pattern or a condition',
      `to ${to}`,
    );
    return [];
  });
}

/** Reads the first of the files that exists. No post depends on it, so a broken one is only reported. */
async function readFirst<Value>(
  { root }: OldSite,
  paths: readonly string[],
  notes: ImportNotes,
  read: (path: string) => Promise<Value>,
): Promise<Value | undefined> {
  const path = paths.find((it) => fileWithin(root, it));
  if (path === undefined) return undefined;
  return read(path).catch((error: unknown) => {
    if (!(error instanceof ExplainedError)) throw error;
    notes.skip(`file "${path.slice(root.length + 1)}"`, 'It cannot be read', error.message);
    return undefined;
  });
}
