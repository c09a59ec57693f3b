import { basename, dirname, join } from 'node:path';
import { sitePath } from './content-files.ts';
import { globPattern } from './exclusions.ts';
import { Fields, type Data } from '../source/fields.ts';
import { readDataFile } from '../source/data-file.ts';
import { namesIn } from '../source/folder-files.ts';
import type { OldSite } from './old-site.ts';

const ELEVENTY_DATA_SUFFIXES = [
  '.json',
  ...['json', 'yaml', 'yml', 'js', 'cjs', 'mjs'].map((type) => `.11tydata.${type}`),
];

/**
 * The front matter that files inherit: Jekyll's `defaults`, Hugo's `cascade`, and Eleventy's
 * directory and template data files. Any of these can make a file a draft, so a broken one throws
 * an `ExplainedError` instead of being ignored.
 */
export class InheritedData {
  private readonly listings = new Map<string, Promise<string[]>>();
  private readonly byFolder = new Map<string, Promise<Data[]>>();

  /** `sectionData` reads the front matter of a Hugo section's `_index` file. */
  constructor(
    private readonly site: OldSite,
    private readonly sectionData: (path: string) => Promise<Data>,
  ) {}

  /** Merges the file's `own` front matter over what it inherits. In Eleventy, tags accumulate. */
  async merge(path: string, own: Data): Promise<Fields> {
    const name = sitePath(path, this.site);
    const layers: Data[] = [
      ...this.jekyllDefaults(name),
      ...cascades(this.site.config, name),
      ...(await this.folderLayers(dirname(path))).flatMap((data) =>
        'cascade' in data ? cascades(new Fields(data), name) : [data],
      ),
      ...(await this.dataFiles(dirname(path), basename(path).replace(/\.\w+$/, ''))),
      own,
    ];
    const merged = layers.reduce((below, above) => ({ ...below, ...above }));
    const tags = layers.flatMap((layer) => layer.tags ?? []);
    if (this.site.generator !== 'eleventy') return new Fields(merged);
    // A computed permalink wins, unless the file has one of its own, which a function usually passes on.
    const computed = new Fields(merged).text('eleventyComputed.permalink');
    const isComputed =
      computed !== undefined && !('permalink' in own) && String(merged.permalink) !== 'false';
    return new Fields({ ...merged, tags, ...(isComputed && { permalink: computed }) });
  }

  private jekyllDefaults(name: string): Data[] {
    const collection = /(?:^|\/)_([^/]+)\//.exec(name)?.[1] ?? 'pages';
    const types = collection === 'drafts' ? ['drafts', 'posts'] : [collection];
    const scopePath = (rule: Fields) => rule.text('scope.path')?.replace(/^\.$/, '') ?? '';
    return this.site.config
      .tables('defaults')
      .filter((rule) => globPattern(scopePath(rule)).test(name))
      .filter((rule) => types.includes(rule.text('scope.type') ?? collection))
      .sort((a, b) => scopePath(a).length - scopePath(b).length)
      .flatMap((rule) => rule.tables('values').map(({ data }) => data));
  }

  private folderLayers(folder: string): Promise<Data[]> {
    const layers = this.byFolder.get(folder) ?? this.readFolderLayers(folder);
    this.byFolder.set(folder, layers);
    return layers;
  }

  private async readFolderLayers(folder: string): Promise<Data[]> {
    const isTop = sitePath(folder, this.site) === '';
    const above = isTop ? [] : await this.folderLayers(dirname(folder));
    const names = await this.list(folder);
    const index = names.find((name) => /^_index\.(?:md|markdown|html)$/i.test(name));
    const indexData = index && (await this.sectionData(join(folder, index)));
    const section = indexData ? [{ cascade: indexData.cascade }] : [];
    return [...above, ...section, ...(await this.dataFiles(folder, basename(folder)))];
  }

  private async dataFiles(folder: string, stem: string): Promise<Data[]> {
    if (this.site.isConfigured && this.site.generator !== 'eleventy') return [];
    const names = await this.list(folder);
    const candidates = ELEVENTY_DATA_SUFFIXES.map((suffix) => stem + suffix);
    const found = candidates.filter((name) => names.includes(name));
    return Promise.all(found.map((name) => readDataFile(join(folder, name))));
  }

  private list(folder: string): Promise<string[]> {
    const names = this.listings.get(folder) ?? namesIn(folder);
    this.listings.set(folder, names);
    return names;
  }
}

function cascades(fields: Fields, name: string): Data[] {
  const page = name.replace(/(?:\/index)?\.\w+$/, '');
  return fields
    .tables('cascade')
    .filter((rule) => {
      const glob = globPattern(rule.text('target.path') ?? '');
      const targetsPages = (rule.text('target.kind') ?? 'page').includes('page');
      return targetsPages && (glob.test(name) || glob.test(page));
    })
    .map(({ data }) => data);
}
