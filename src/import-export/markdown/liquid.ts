// Converts the tags of Liquid, which Jekyll and Eleventy use, and of Nunjucks, which Eleventy and Hexo use.
import { posix } from 'node:path';
import { embed, link } from '../source/embed.ts';
import { convertCommonTag } from './common-tags.ts';
import { type Converted, figure, type Tag, type TagContext } from './template-tags.ts';

/** Converts a `{% tag %}`. Returns undefined if it has no equivalent. */
export function convertLiquidTag(tag: Tag, context: TagContext): Converted | undefined {
  const [first = '', ...rest] = tag.args.positional;
  switch (tag.name) {
    case 'raw':
    case 'verbatim':
      return tag.takeInner()?.replace(/^\n([^]*)\n[ \t]*$/, '$1');
    case 'comment':
      return tag.takeInner() === undefined ? undefined : '';
    case 'post_url':
    case 'post_path':
      return context.linkTo(first)?.address;
    case 'link':
      // Jekyll's names a file of the site, and Hexo's has a label and an address.
      if (rest.length > 0) return hexoLink([first, ...rest]);
      return (
        context.linkTo(first)?.address ??
        (/\.\w+$/.test(first) ? posix.join('/', context.basePath, first) : undefined)
      );
    case 'post_link': {
      const post = context.linkTo(first);
      return post && link(post.address, labelOf(rest) || post.title);
    }
    case 'asset_path':
      return first;
    case 'asset_link':
      return link(first, labelOf(rest) || first);
    case 'gist':
      return embed(`https://gist.github.com/${first}`);
    case 'include':
    case 'include_cached':
    case 'render':
      return convertInclude(asIncludedTag(tag), context);
    default:
      return convertCommonTag(tag, context);
  }
}

/** An include is like a tag that has the name of its file. */
export function asIncludedTag(tag: Tag): Tag {
  const [file = '', ...positional] = tag.args.positional;
  const args = { ...tag.args, positional };
  return { name: file.replace(/\.\w+$/, ''), args, isPaired: false, takeInner: () => undefined };
}

function convertInclude(tag: Tag, context: TagContext): Converted | undefined {
  // A gallery lists its pictures in the front matter.
  const pictures = tag.name.includes('gallery')
    ? context.tables(tag.args.named.id ?? 'gallery')
    : [];
  const figures = pictures.map((it) =>
    figure({
      src: it.text('image_path', 'src', 'url'),
      alt: it.text('alt'),
      title: it.text('title'),
    }),
  );
  return figures.join('') || convertCommonTag(tag, context);
}

function hexoLink(words: readonly string[]): string | undefined {
  const at = words.findIndex((word) => /^(?:https?:)?\//.test(word));
  const address = words[at];
  return address && link(address, words.slice(0, at).join(' ') || address);
}

function labelOf(words: readonly string[]): string {
  return words.join(' ').replace(/(?:^| )(?:true|false)$/, '');
}
