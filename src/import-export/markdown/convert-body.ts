import { absoluteAddress } from '../../content/absolute-addresses.ts';
import type { AddressUse, FindFile, Warn } from '../blog-model.ts';
import { escapeDestination, replaceAddresses } from '../source/body-addresses.ts';
import { cleanHtml } from '../source/clean-html.ts';
import { outsideMarkdownCode } from '../source/code-detector.ts';
import { MARKDOWN_EXTENSION } from './content-files.ts';
import { convertMdx } from './convert-mdx.ts';
import { convertTemplates, type Dialects } from './convert-templates.ts';
import type { Document } from './documents.ts';
import type { OldSite } from './old-site.ts';
import type { TagContext } from './template-tags.ts';

interface BodyContext extends TagContext {
  readonly site: OldSite;
  /** The post's absolute URL on the old site, if `--base-url` was given. */
  readonly pageUrl?: string;
  readonly findFile: FindFile;
}

const KRAMDOWN_CONTENTS = /^(?:[*-]|1\.) .*\n\{:\s*toc\s*\}\n?/gm;
const KRAMDOWN_ATTRIBUTES = /^\{:[^:/{}\n][^{}\n]*\}[ \t]*\n|\{:\s*(?:[.#]|[\w-]+=)[^{}\n]*\}/gm;
const KRAMDOWN_EXTENSIONS =
  /\{::comment\}[^]{0,5000}?\{:\/\w*\}|\{::(?:nomarkdown|options)[^{}\n]*\}|\{:\/\w*\}/g;
/** Some generators take a picture's address with spaces in it, or with a size after it. */
const LOOSE_PICTURE =
  /(!\[[^[\]\n]*\]\()([^\s<>"()][^\n<>"()]{0,300}?\.(?:jpe?g|png|gif|webp|avif|svg))(?: +=\d*x\d*)?(?= *["')])/gi;
/** A line that starts or ends a box in many themes, such as `:::note[Title]`, `::: tip Title` or `:::`. */
const CONTAINER =
  /^ {0,3}:{3,} ?(?:([a-z][\w-]*)(?:\[([^\]\n]*)\])?(?:\{[^{}\n]*\})?( [^\n]*)?)?$/gim;
const REPOSITORY_CARD = /^::github\{repo="([\w./-]+)"\}/gm;
/** Obsidian's form. */
const EMBEDDED_PICTURE =
  /!\[\[([^[\]|\n]{1,300}\.(?:jpe?g|png|gif|webp|avif|svg))(?:\|[^[\]\n]*)?\]\]/gi;

/** Converts a file's body to plain Markdown or HTML, without generator-specific syntax. */
export function convertBody(document: Document, context: BodyContext, warn: Warn): string {
  const { format, site } = context;
  const isMdx = /\.mdx(?:\.gz)?$/i.test(document.path);
  const expanded = isMdx
    ? convertMdx(document.body, context, warn)
    : convertTemplates(document.body, dialectsOf(document, site), context, warn);
  const content =
    format === 'HTML'
      ? cleanHtml(expanded, warn)
      : outsideMarkdownCode(expanded, (prose) => cleanHtml(toCommonMark(prose, site, warn), warn));
  const body = replaceAddresses({ content, format }, (address, use) => {
    const resolved = resolve(address, use, document, context);
    return resolved === address ? undefined : resolved;
  });
  return body.replace(/^(?:[ \t]*\n)+/, '').trimEnd();
}

/** Puts a picture's name into the folder that the front matter gives for all of a post's pictures. */
export function inMediaFolder(address: string, { fields }: Document): string {
  const folder = fields.text('media_subpath', 'img_path');
  const isInFolder =
    folder !== undefined && !/^(?:[a-z]+:|\/\/)/i.test(address) && !address.startsWith(folder);
  return isInFolder ? `${folder.replace(/\/$/, '')}/${address.replace(/^\.?\//, '')}` : address;
}

function resolve(
  written: string,
  use: AddressUse,
  document: Document,
  context: BodyContext,
): string {
  const isRelative = !/^(?:[a-z][\w+.-]*:|\/\/|#)/i.test(written);
  const isSourceFile =
    use === 'link' && isRelative && MARKDOWN_EXTENSION.test(written.split('#', 1)[0] ?? '');
  const linked = isSourceFile ? context.linkTo(written)?.address : undefined;
  const address = linked ?? (use === 'link' ? written : inMediaFolder(written, document));
  // A local file's address stays as it is, since it may be relative to the source and not the page.
  return context.pageUrl === undefined || context.findFile(address)
    ? address
    : absoluteAddress(address, context.pageUrl);
}

function toCommonMark(prose: string, site: OldSite, warn: Warn): string {
  const text = withoutDirectives(prose, warn)
    .replace(EMBEDDED_PICTURE, (_, name: string) => `![](${escapeDestination(name)})`)
    .replace(
      LOOSE_PICTURE,
      (_, opening: string, address: string) => opening + address.replaceAll(' ', '%20'),
    );
  if (site.generator !== 'jekyll') return text;
  const plain = text
    .replace(KRAMDOWN_CONTENTS, '')
    .replace(KRAMDOWN_ATTRIBUTES, '')
    .replace(KRAMDOWN_EXTENSIONS, '');
  if (plain !== text) warn("Kramdown's attributes, such as {: .note}, are left out");
  return plain;
}

function withoutDirectives(prose: string, warn: Warn): string {
  return prose
    .replace(REPOSITORY_CARD, '<https://github.com/$1>')
    .replace(CONTAINER, (_, name?: string, label?: string, words?: string) => {
      if (name) warn('A box such as :::note is not drawn: only the text inside it shows', name);
      const title = (label ?? words)?.trim();
      return title ? `\n**${title}**\n` : '';
    });
}

function dialectsOf(
  { fields, folders, body }: Document,
  { generator, isConfigured, config }: OldSite,
): Dialects {
  const engine =
    fields.text('templateEngineOverride') ?? config.text('markdownTemplateEngine') ?? '';
  const isOff =
    fields.flag('render_with_liquid') === false ||
    fields.flag('disableNunjucks') ||
    /^(?:md|false)$/.test(engine);
  const liquid = generator !== 'hugo' && generator !== 'astro' && !isOff;
  return {
    liquid,
    nunjucks: liquid && (generator === 'hexo' || generator === 'eleventy'),
    hugo: generator === 'hugo' || !isConfigured,
    isCertain: isConfigured || folders.includes('_posts') || body.includes('{%'),
  };
}
