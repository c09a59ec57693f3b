import { parseDate } from '../source/dates.ts';
import { isData } from '../source/fields.ts';
import type { OldSite } from './old-site.ts';

/** The information in a file's path. */
export interface FileName {
  /** The parent folders, without content roots such as `src/` or an index file's own folder. */
  readonly folders: readonly string[];
  /** The file's name without language and extension: `index` for a post with a folder of its own. */
  readonly stem: string;
  /** The stem, or the folder's name for an index. Empty for the site's home page. */
  readonly name: string;
  /** The name without a leading date. */
  readonly slug: string;
  /** The leading date, as year-month-day. */
  readonly day?: string;
  /** Absent for the site's default language. */
  readonly language?: string;
}

const CONTENT_FOLDERS = /^(?:src\/)?(?:contents?\/|data\/)?/;
const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+(.+))?$/;
const languageNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** Parses a path that is relative to the site's content folder. */
export function parseFileName(path: string, site: OldSite): FileName {
  const home = languageFolder(path, site);
  const folders = path.slice(home?.folder.length).replace(CONTENT_FOLDERS, '').split('/');
  const file = (folders.pop() ?? '').replace(/\.[^.]+(?:\.gz)?$/i, '');

  const [, base = '', suffix = ''] = /^(.+)\.([a-z]{2,3}(?:-\w+)?)$/i.exec(file) ?? [];
  const hasLanguage = isLanguageSuffix(base, suffix, site);
  const stem = hasLanguage ? base : file;
  const language = hasLanguage ? suffix.toLowerCase() : home?.language;

  // Eleventy drops the date from `2020-04-30-index.md`, and then takes it as its folder's index.
  const isDatedIndex = site.generator === 'eleventy' && DATED_NAME.exec(stem)?.[2] === 'index';
  const name = isDatedIndex || /^_?index$/i.test(stem) ? (folders.pop() ?? '') : stem;
  const [, dayInName, rest] = DATED_NAME.exec(name) ?? [];
  const day = isDatedIndex ? DATED_NAME.exec(stem)?.[1] : dayInName;
  const isDated = parseDate(day) !== undefined;
  return {
    folders,
    stem,
    name,
    slug: (isDated && rest) || name,
    day: isDated ? day : undefined,
    language: language === defaultLanguage(site) ? undefined : language,
  };
}

export function defaultLanguage({ config }: OldSite): string {
  return config.text('defaultContentLanguage')?.toLowerCase() ?? 'en';
}

function configuredLanguages({ config, generator }: OldSite): string[] {
  const languages = generator === 'hugo' ? config.value('languages') : undefined;
  return isData(languages) ? Object.keys(languages).map((code) => code.toLowerCase()) : [];
}

function languageFolder(
  path: string,
  site: OldSite,
): { language: string; folder: string } | undefined {
  return configuredLanguages(site)
    .map((language) => {
      const setting = site.config.text(`languages.${language}.contentDir`) ?? `content/${language}`;
      return { language, folder: `${setting.replace(/^content\/|\/$/g, '')}/` };
    })
    .find(({ folder }) => path.startsWith(folder));
}

function isLanguageSuffix(base: string, suffix: string, site: OldSite): boolean {
  const configured = configuredLanguages(site);
  if (configured.length > 0) return configured.includes(suffix.toLowerCase());
  const code = /^[a-z]{2}(?=-|$)/.exec(suffix)?.[0];
  const mayHaveOne = site.generator === 'hugo' || /^_?index$/.test(base);
  return mayHaveOne && code !== undefined && languageNames.of(code) !== undefined;
}
