// Every theme and plugin has tags of its own. These rules go by a tag's name and arguments, so they serve
// Liquid, Nunjucks, Hugo and MDX alike.
import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import { embed, link, player } from '../source/embed.ts';
import {
  codeBlock,
  type Converted,
  figure,
  type Tag,
  type TagContext,
  videoPlayer,
} from './template-tags.ts';

const PICTURE_FILE = /^\S[^\n]*\.(?:jpe?g|png|gif|webp|avif|svg)(?:[?#]\S*)?$/i;
const PICTURE_TAG = /img|image|figure|picture|photo/;
const SOURCE_NAMES = [
  'src',
  'image',
  'img',
  'image_path',
  'path',
  'file',
  'filename',
  'name',
  'url',
];
const WORDS_NAMES = ['title', 'summary', 'label', 'text', 'content', 'caption', 'message', 'quote'];
const ADDRESS = /^(?:https?:)?\/\/\S+$/;
/** An argument such as `info` or `left` is an option. One with a space, or in another script, is prose. */
const PROSE = /\p{L}.* .*\p{L}|(?![a-z])\p{L}/iu;

/** Converts a tag that shows code, a quotation, a picture or a player. Returns undefined for any other. */
export function convertCommonTag(tag: Tag, context: TagContext): Converted | undefined {
  const { positional, named } = tag.args;
  const [first = ''] = positional;
  const name = tag.name.toLowerCase();
  if (/^(?:highlight|code|codeblock|prism|mermaid|katex|math|mathjax)$/.test(name)) {
    const code = named.code ?? tag.takeInner();
    if (code === undefined) return undefined;
    if (/katex|math/.test(name))
      return code.includes('$') ? code : codeBlock(code, 'math', context.format);
    return codeBlock(code, name === 'mermaid' ? name : languageOf(tag), context.format);
  }
  if (/^(?:block|pull|center)?quote$|^cq$/.test(name) && tag.isPaired) {
    const source =
      name === 'blockquote' || name === 'quote'
        ? (named.author ?? named.cite ?? positional.join(' '))
        : '';
    return {
      start: '<blockquote>\n\n',
      end: `\n\n${source && `<footer>${escapeText(source)}</footer>`}</blockquote>\n`,
    };
  }
  if (/^(?:details|spoiler|fold(?:ing)?|collapse|expand|hidetoggle)$/.test(name) && tag.isPaired) {
    const summary = named.summary ?? named.title ?? (positional.join(' ') || 'Details');
    return { start: `<details><summary>${escapeText(summary)}</summary>\n`, end: '\n</details>' };
  }
  const host = /youtube|vimeo/.exec(`${name} ${named.provider?.toLowerCase()}`)?.[0];
  if (host === 'youtube' || host === 'vimeo')
    return videoPlayer(host, named.id ?? named.videoid ?? named.src ?? named.url ?? first);
  const kind = /video|audio/.exec(name)?.[0];
  const file = named.src ?? named.url ?? first;
  if ((kind === 'video' || kind === 'audio') && /\.\w{3,4}$/.test(file))
    return player(kind, file, named.poster);
  return pictureOf(tag);
}

/** Converts a tag that has no equivalent to the link and the prose that its arguments hold. */
export function wordsOf({ args: { positional, named }, isPaired }: Tag): Converted {
  const address =
    named.href ??
    [named.url, named.link, named.src, ...positional].find((it) => ADDRESS.test(it ?? ''));
  const prose = positional.filter((it) => it !== address && PROSE.test(it) && !/[{}|=]/.test(it));
  const words = [...WORDS_NAMES.flatMap((name) => named[name] || []), ...prose].join(' ');
  if (address === undefined) return isPaired && words ? `${words}\n\n` : words;
  if (isPaired) return { start: `<a href="${escapeAttribute(address)}">`, end: '</a>' };
  return words ? link(address, words) : embed(address);
}

function languageOf({ name, args: { positional, named } }: Tag): string | undefined {
  const option = positional.find((word) => word.startsWith('lang:'))?.slice('lang:'.length);
  const [first = ''] = positional;
  // The first argument of a `codeblock` is its title, which is often the name of a file.
  const fromFirst = /^code(?:block)?$/.test(name) ? /\.(\w+)$/.exec(first)?.[1] : first;
  return named.lang ?? named.language ?? option ?? fromFirst;
}

function pictureOf(tag: Tag): Converted | undefined {
  const { positional, named } = tag.args;
  const isPictureTag = PICTURE_TAG.test(tag.name.toLowerCase());
  const src =
    [...SOURCE_NAMES.map((name) => named[name]), ...positional].find((it) =>
      PICTURE_FILE.test(it ?? ''),
    ) ?? (isPictureTag ? (named.src ?? positional.find((it) => ADDRESS.test(it))) : undefined);
  if (src === undefined) return undefined;
  const rest = positional
    .slice(positional.indexOf(src) + 1)
    .filter((it) => !/^\d+(?:px|%)?$/.test(it) && !PICTURE_FILE.test(it));
  const alt = tag.name === 'asset_img' ? rest.join(' ') : rest[0];
  const others = positional.filter((it) => it !== src && PICTURE_FILE.test(it));
  const figures = [figure({ alt, ...named, src }), ...others.map((it) => figure({ src: it }))].join(
    '',
  );
  return tag.isPaired ? `${figures}\n\n` : figures;
}
