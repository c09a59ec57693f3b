// The sentences with which a report ends.
import { counted } from '../../content/counted.ts';
import type { FileResolver, FileSources } from '../relink/file-resolver.ts';

export interface AuthorWithoutPassword {
  readonly slug: string;
  readonly email: string | null;
}

const NAMES_SHOWN = 5;
/** People paste these commands, so nothing from a source may mean anything to a shell. */
const PLAIN_EMAIL = /^\w[\w.+-]*@[\w.-]+$/;

export function fileSteps(
  files: Pick<FileResolver, 'onOldSite' | 'ofOtherTypes' | 'onOtherSites' | 'needsBaseUrl'>,
  { downloadsMedia, mediaDir }: FileSources,
): string[] {
  const { onOldSite, ofOtherTypes, onOtherSites, needsBaseUrl } = files;
  const steps = [];
  if (onOldSite.size > 0) {
    const download = `--download-media${needsBaseUrl ? " and --base-url with the old site's address" : ''}`;
    const advice =
      downloadsMedia && !needsBaseUrl
        ? `The lines above say why. Run this again with ${download} to fetch only what is missing`
        : `Before you switch it off, run this again with ${download}`;
    const count = counted(onOldSite.size, 'picture or file is', 'pictures or files are');
    const otherwise = mediaDir
      ? 'or after adding what is missing to the folder of --media-dir'
      : 'or with --media-dir and a copy of its uploads';
    steps.push(`${count} still on the old site. ${advice}, ${otherwise}.`);
  }
  if (ofOtherTypes.size > 0) {
    steps.push(
      `${counted(ofOtherTypes.size, 'linked file is', 'linked files are')} of a type that the library does not take. ` +
        'Before you switch the old site off, serve these from somewhere else.',
    );
  }
  if (onOtherSites.size > 0) {
    const hosts = [...new Set(Array.from(onOtherSites, (url) => new URL(url).host))];
    steps.push(
      `${counted(onOtherSites.size, 'picture is', 'pictures are')} on other sites: ${firstFew(hosts)}. ` +
        'If one of these is yours, run this again with --download-media and its address as --base-url.',
    );
  }
  return steps;
}

export function signInSteps(authors: readonly AuthorWithoutPassword[]): string[] {
  if (authors.length === 0) return [];
  const withoutEmail = authors.filter(({ email }) => email === null).map(({ slug }) => slug);
  const example = authors.find(({ email }) => PLAIN_EMAIL.test(email ?? ''))?.email ?? 'ADDRESS';
  const steps = [
    `${counted(authors.length, 'author has', 'authors have')} no password. For a link with which one chooses it, run: npx inkgraph author link --email ${example}`,
  ];
  if (withoutEmail.length === 0) return steps;
  return [
    `${counted(withoutEmail.length, 'author has', 'authors have')} no e-mail address to sign in with: ${firstFew(withoutEmail)}. ` +
      `To give one, run: npx inkgraph author update --slug ${withoutEmail[0]} --email ADDRESS`,
    ...steps,
  ];
}

function firstFew(names: readonly string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
