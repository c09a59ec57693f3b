import { join } from 'node:path';
import type { RuleInput } from '../../modules/addresses/redirect-rule.ts';
import type { ImportNotes } from '../blog-model.ts';
import { readDataValue } from '../source/data-file.ts';
import { Fields, isData } from '../source/fields.ts';
import { readText } from '../source/text-file.ts';
import type { OldSite } from './old-site.ts';
import { readFirst } from './read-first.ts';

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
