import { decodeHTMLStrict, escapeAttribute, escapeText } from 'entities';
import type { Warn } from '../blog-model.ts';
import type { CopyBudget } from '../source/copy-budget.ts';
import { embed, player } from '../source/embed.ts';
import type { Attachment } from './attachments.ts';
import type { OldSite } from './old-site.ts';
import { replaceShortcodes, type Shortcode } from './shortcodes.ts';

export interface BodyContext {
  readonly site: OldSite;
  readonly postId?: string;
  /** The JSON of the post's `footnotes` field. */
  readonly footnotes?: string;
  /** Limits the text that galleries, footnotes and reusable blocks copy into the post. */
  readonly copies: CopyBudget;
  readonly warn: Warn;
}

type Converter = (shortcode: Shortcode, context: BodyContext) => string | undefined;

/** The SyntaxHighlighter plugin also accepts a language's name as a shortcode. */
const LANGUAGES =
  'bash cpp csharp css html java javascript js perl php plain python ruby shell sql text xml';
const MEDIA_ATTRIBUTES = 'src mp3 m4a ogg wav flac mp4 m4v webm ogv'.split(' ');
const IMAGE_FILE = /\.(?:jpe?g|png|gif|webp|avif|svg|bmp)(?:\?|$)/i;
/** These names are shortcodes even without attributes, when they look like a word in brackets. */
const KNOWN_SHORTCODE =
  /^(?:playlist|slideshow|wpvideo|videopress|gist|tweet|soundcloud|polldaddy|toc)$/;

const CODE_CONVERTERS = new Map<string, Converter>(
  ['code', 'sourcecode', 'source', 'cc', 'crayon', 'enlighter', ...LANGUAGES.split(' ')].map(
    (name) => [name, code],
  ),
);
const CONVERTERS = new Map<string, Converter>([
  ['caption', caption],
  ['wp_caption', caption],
  ['gallery', gallery],
  ['audio', media],
  ['video', media],
  ['embed', embedded],
  ['youtube', embedded],
  ['vimeo', embedded],
]);

/** Converts the shortcodes that have an HTML equivalent, and warns about the others. */
export function convertShortcodes(html: string, context: BodyContext): string {
  // Code is converted first, because an unescaped `<!--` in it would hide the rest of the post.
  const withCode = replaceShortcodes(html, (shortcode) =>
    CODE_CONVERTERS.get(shortcode.name)?.(shortcode, context),
  );
  return replaceShortcodes(withCode, (shortcode) => {
    // WordPress drops the outer brackets only for a shortcode that it knows, and not in `[[a wiki link]]`.
    if (shortcode.isEscaped)
      return CONVERTERS.has(shortcode.name) || isMeantAsShortcode(shortcode) ? '' : undefined;
    const converted = CONVERTERS.get(shortcode.name)?.(shortcode, context);
    if (converted === undefined && isMeantAsShortcode(shortcode)) {
      context.warn('A shortcode was left as text', `[${shortcode.name}]`);
    }
    return converted;
  });
}

/** Distinguishes a shortcode such as `[contact-form to="me"]` from prose such as `[sic]`. */
function isMeantAsShortcode({ name, attributes, argument, content }: Shortcode): boolean {
  if (content !== undefined || attributes.size > 0 || /^https?:/.test(argument ?? '')) return true;
  return name === 'gallery' || name.includes('_') || KNOWN_SHORTCODE.test(name);
}

function code({ name, attributes, content }: Shortcode): string | undefined {
  if (content === undefined) return undefined;
  const named = LANGUAGES.split(' ').includes(name) ? name : undefined;
  const language = attributes.get('language') ?? attributes.get('lang') ?? named;
  const classes = language ? ` class="language-${escapeAttribute(language)}"` : '';
  // The editor stores code escaped or not, depending on its version and its mode.
  const source = content.includes('<') ? content : decodeHTMLStrict(content);
  return `<pre><code${classes}>${escapeText(source.replace(/^\n+/, '').trimEnd())}</code></pre>`;
}

function caption({ attributes, content }: Shortcode, context: BodyContext): string | undefined {
  if (content === undefined) return undefined;
  const body = convertShortcodes(content, context).trim();
  // Before WordPress 3.4 the caption was an attribute. Since then it follows the image.
  const text = attributes.get('caption');
  const image = text ? body : (/^.*?<img\s[^<>]*>(?:\s*<\/a>)?/is.exec(body)?.[0] ?? body);
  return figure(image, text ?? body.slice(image.length).trim(), attributes.get('align'));
}

function gallery({ attributes }: Shortcode, context: BodyContext): string | undefined {
  const { attachments } = context.site;
  const listed = (name: string) =>
    attributes
      .get(name)
      ?.match(/\d+/g)
      ?.map((id) => attachments.byId(id));
  const excluded = new Set(listed('exclude'));
  const chosen =
    listed('ids') ??
    listed('include') ??
    attachments
      .ofPost(attributes.get('id') ?? context.postId ?? '')
      .filter((attachment) => IMAGE_FILE.test(attachment.url) && !excluded.has(attachment))
      .sort((a, b) => a.order - b.order);

  const images = chosen.filter((attachment) => attachment !== undefined);
  if (images.length === 0) return undefined;
  if (images.length < chosen.length) context.warn('Some images of a gallery are not in the file');
  let html = '';
  for (const image of images) {
    const copy = copyWithinBudget(galleryImage(image), context);
    if (copy === '') break;
    html += copy;
  }
  return `<div class="gallery">${html}</div>`;
}

/** Returns `html`, or warns and returns '' if the post's copy budget is used up. */
export function copyWithinBudget(html: string, { copies, warn }: BodyContext): string {
  const copy = copies.take(html);
  if (copy === undefined) warn('It repeats more than a post can hold, so the rest was left out');
  return copy ?? '';
}

function galleryImage({ url, alt = '', caption: text }: Attachment): string {
  return figure(`<img src="${escapeAttribute(url)}" alt="${escapeAttribute(alt)}" />`, text);
}

function figure(image: string, text?: string, alignment?: string): string {
  const classes = alignment ? ` class="${escapeAttribute(alignment)}"` : '';
  return `<figure${classes}>${image}${text ? `<figcaption>${text}</figcaption>` : ''}</figure>`;
}

function media({ name, attributes, argument }: Shortcode): string | undefined {
  // WordPress.com's `[audio a.mp3|titles=A]` puts its options after a `|`.
  const url = [...MEDIA_ATTRIBUTES.map((key) => attributes.get(key)), argument?.split('|')[0]].find(
    (candidate) => candidate?.includes('/'),
  );
  if (url === undefined) return undefined;
  const hosted = embed(url);
  if (hosted.startsWith('<iframe')) return hosted;
  return player(name === 'audio' ? 'audio' : 'video', url, attributes.get('poster'));
}

function embedded({ name, attributes, argument, content }: Shortcode): string | undefined {
  const given = content === undefined ? undefined : decodeHTMLStrict(content).trim();
  const target =
    given || argument || ['src', 'url', 'id'].map((key) => attributes.get(key)).find(Boolean);
  if (target === undefined) return undefined;
  if (/^https?:\/\/\S+$/i.test(target)) return embed(target);
  if (name === 'vimeo' && /^\d+$/.test(target)) return embed(`https://vimeo.com/${target}`);
  const isYouTubeId = name === 'youtube' && /^[\w-]{11}$/.test(target);
  return isYouTubeId ? embed(`https://youtu.be/${target}`) : undefined;
}
