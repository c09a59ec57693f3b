import { isDeepStrictEqual } from 'node:util';
import type { ModerationMode } from './enums.ts';
import { InputError } from './errors.ts';
import { keepOrParse, parseFields, parseRequired } from './fields.ts';
import { type FindUpload, type Image, type ImageInput, parseImage } from './image.ts';
import { parseLanguage } from './language.ts';
import { LIMITS } from './limits.ts';
import {
  hasDotSegment,
  isDatedPattern,
  isPreviewPattern,
  isUndatedPattern,
  PATTERN_RULES,
} from './path-pattern.ts';
import { parseText, unlessBlank } from './text.ts';
import { isTimeZone } from './time-zone.ts';
import { isWebUrl } from './web-url.ts';

/** What an admin can set. The environment can override all but the logo and the icon. */
export interface SiteSettings {
  readonly title: string;
  readonly description: string;
  /** The URL of the front end, without a trailing slash. */
  readonly url: string;
  readonly language: string;
  /** An IANA name. */
  readonly timeZone: string;
  readonly logo: Image | null;
  readonly icon: Image | null;
  readonly postPath: string;
  readonly pagePath: string;
  readonly tagPath: string;
  readonly categoryPath: string;
  readonly authorPath: string;
  readonly previewPath: string | null;
  readonly signUpOpen: boolean;
  readonly moderation: ModerationMode;
}

export const DEFAULT_SETTINGS: SiteSettings = {
  title: 'Inkgraph',
  description: '',
  url: 'http://localhost:5173',
  language: 'en',
  timeZone: 'UTC',
  logo: null,
  icon: null,
  postPath: '/posts/{slug}',
  pagePath: '/{slug}',
  tagPath: '/tags/{slug}',
  categoryPath: '/categories/{slug}',
  authorPath: '/authors/{slug}',
  previewPath: null,
  signUpOpen: false,
  moderation: 'NEWCOMERS',
};

type Inputs = Omit<SiteSettings, 'logo' | 'icon'> & Record<'logo' | 'icon', ImageInput>;
export type SiteChanges = { readonly [Name in keyof Inputs]?: Inputs[Name] | null };

/** Whether paths can be appended to the URL. */
export function isBaseUrl(url: string): boolean {
  return isWebUrl(url) && !/[\s?#]/.test(url);
}

/** Returns the settings after the changes. The problems' paths start with `input`. */
export function parseSettings(
  input: SiteChanges,
  current: SiteSettings,
  locked: readonly string[],
  findUpload: FindUpload,
): Promise<SiteSettings> {
  const field =
    <Name extends keyof SiteSettings>(
      name: Name,
      parse: (
        input: Required<SiteChanges>[Name],
      ) => SiteSettings[Name] | Promise<SiteSettings[Name]>,
    ) =>
    async (): Promise<SiteSettings[Name]> => {
      const given: Required<SiteChanges>[Name] | undefined = input[name];
      const value = await keepOrParse(given, current[name], parse);
      if (value === current[name] || !locked.includes(name)) return value;
      throw InputError.of('CONFLICT', [], "The server's environment fixes this setting.");
    };
  const dated = patternParser(isDatedPattern, PATTERN_RULES.dated);
  const undated = patternParser(isUndatedPattern, PATTERN_RULES.undated);
  const preview = patternParser(isPreviewPattern, PATTERN_RULES.preview);
  return parseFields<SiteSettings>(['input'], {
    title: field('title', (text) =>
      parseText(text, { label: 'The title', max: LIMITS.title, required: true, trim: true }),
    ),
    description: field('description', (text) => unlessBlank(text, parseDescription) ?? ''),
    url: field('url', parseSiteUrl),
    language: field('language', parseLanguage),
    timeZone: field('timeZone', parseTimeZone),
    logo: () => parseImage(input.logo, current.logo, findUpload),
    icon: () => parseImage(input.icon, current.icon, findUpload),
    postPath: field('postPath', dated),
    pagePath: field('pagePath', dated),
    tagPath: field('tagPath', undated),
    categoryPath: field('categoryPath', undated),
    authorPath: field('authorPath', undated),
    previewPath: field('previewPath', (text) => unlessBlank(text, preview)),
    signUpOpen: field('signUpOpen', parseRequired),
    moderation: field('moderation', parseRequired),
  });
}

/** The settings of `after` that differ from those of `before`. */
export function changesBetween(before: SiteSettings, after: SiteSettings): Partial<SiteSettings> {
  return Object.fromEntries(
    Object.entries(after).filter(
      ([name, value]) => !isDeepStrictEqual(value, Reflect.get(before, name)),
    ),
  );
}

export function parseDescription(input: string): string {
  return parseText(input, { label: 'The description', max: LIMITS.description });
}

function parseSiteUrl(input: string | null): string {
  const url = parseText(input, { label: 'The address', max: LIMITS.url, trim: true });
  if (isBaseUrl(url) && !/^[^/]*\/\/[^/]*@|[{}]/.test(url) && isPlainPath(url))
    return url.replace(/\/+$/, '');
  throw InputError.invalid(
    'The address must be a URL like https://blog.example.com, with no query or password.',
  );
}

function parseTimeZone(input: string | null): string {
  const name = parseText(input, { label: 'The time zone', max: LIMITS.name, trim: true });
  if (isTimeZone(name)) return name;
  throw InputError.invalid('The time zone must be an IANA name, such as Europe/Berlin or UTC.');
}

/** False if a browser would send another path, or if it hides a brace or a control character. */
function isPlainPath(path: string): boolean {
  return !hasDotSegment(path) && !/[\p{Cc}\\]|%(?:[01][\da-f]|7[bdf])/iu.test(path);
}

function patternParser(isValid: (pattern: string) => boolean, rule: string) {
  return (input: string | null): string => {
    const pattern = parseText(input, { label: 'The pattern', max: LIMITS.pathPattern, trim: true });
    if (isValid(pattern) && isPlainPath(pattern)) return pattern;
    throw InputError.invalid(`The pattern must be ${rule}.`);
  };
}
