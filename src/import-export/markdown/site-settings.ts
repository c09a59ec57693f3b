import type { SiteChanges } from '../../domain/site-settings.ts';
import { defaultLanguage } from './file-name.ts';
import { type OldSite, siteLanguage, siteZoneName } from './old-site.ts';

/** Reads the settings that the generator's configuration has. */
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
