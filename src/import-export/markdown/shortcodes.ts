import { embed } from '../source/embed.ts';
import { convertCommonTag } from './common-tags.ts';
import type { Converted, Tag, TagContext } from './template-tags.ts';

/** Removes the comment marks with which Hugo escapes a shortcode, to show it without running it. */
export function unescapeShortcodes(text: string): string {
  // An unclosed escape matches too, so that the rest is not searched again from each later opening.
  return text.replace(
    /\{\{([<%])\/\*([^]*?)(?:\*\/([>%])\}\}|$)/g,
    (whole, opening: string, inner: string, closing?: string) =>
      closing === undefined ? whole : `{{${opening}${inner}${closing}}}`,
  );
}

/** Converts a Hugo shortcode. Returns undefined if it has no equivalent. */
export function convertShortcode(tag: Tag, context: TagContext): Converted | undefined {
  const { positional, named } = tag.args;
  const [first = '', second] = positional;
  const name = tag.name.replace(/_simple$/, '');
  switch (name) {
    case 'comment':
      return tag.takeInner() === undefined ? undefined : '';
    case 'rawhtml':
    case 'html':
      return tag.takeInner();
    case 'ref':
    case 'relref':
      return context.linkTo(named.path ?? first)?.address;
    case 'param':
      return context.variable(`page.${first}`) ?? context.variable(`site.params.${first}`);
    case 'gist':
      return second && embed(`https://gist.github.com/${first}/${second}`);
    case 'tweet':
    case 'twitter':
    case 'x':
      return embed(
        `https://x.com/${named.user ?? (second ? first : 'i')}/status/${named.id ?? second ?? first}`,
      );
    case 'instagram':
      return embed(`https://www.instagram.com/p/${named.id ?? first}/`);
    default:
      return convertCommonTag({ ...tag, name }, context);
  }
}
