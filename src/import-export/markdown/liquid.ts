import { embed } from '../source/embed.ts';
import { codeBlock, figure, videoPlayer, type Tag, type TagContext } from './template-tags.ts';

const RAW_MARKER = /\{%-?\s*(?:end)?raw\s*-?%\}/g;

/** Converts a `{% tag %}` of Jekyll or Eleventy. Returns undefined if it has no equivalent. */
export function convertLiquidTag(tag: Tag, context: TagContext): string | undefined {
  const { positional, named } = tag.args;
  const [first = '', second] = positional;
  switch (tag.name) {
    case 'raw':
      return tag.takeInner()?.replace(/^\n([^]*)\n[ \t]*$/, '$1');
    case 'comment':
      return tag.takeInner() === undefined ? undefined : '';
    case 'highlight':
    case 'codeblock': {
      const code = tag.takeInner()?.replace(RAW_MARKER, '');
      const option = positional.find((word) => word.startsWith('lang:'))?.slice(5);
      const language = tag.name === 'highlight' ? first : option;
      return code === undefined ? undefined : codeBlock(code, language, context.format);
    }
    case 'post_url':
    case 'link':
      return context.linkTo(first);
    case 'youtube':
    case 'vimeo':
      return videoPlayer(tag.name, first);
    case 'gist':
      return embed(`https://gist.github.com/${first}`);
    case 'image':
    case 'img':
      return /\.\w+$/.test(first) ? figure({ src: first, alt: second }) : undefined;
    case 'include':
      return convertInclude(first, named);
    default:
      return undefined;
  }
}

/** Converts the figure and video includes that common themes provide. */
function convertInclude(file: string, named: Tag['args']['named']): string | undefined {
  if (Object.values(named).some((value) => /^(?:page|site)\./.test(value ?? ''))) return undefined;
  if (/figure|image/.test(file)) {
    return figure({ ...named, src: named.src ?? named.image_path ?? named.path ?? named.url });
  }
  const host = /youtube|vimeo/i.exec(`${file} ${named.provider}`)?.[0].toLowerCase();
  return host === 'youtube' || host === 'vimeo' ? videoPlayer(host, named.id) : undefined;
}

/** Evaluates an `{{ expression }}` that is a string or a variable, with optional URL filters. */
export function convertLiquidOutput(expression: string, context: TagContext): string | undefined {
  const evaluate = (operand: string) =>
    /^(["'])(.*)\1$/.exec(operand.trim())?.[2] ?? context.variable(operand.trim());
  const [source = '', ...filters] = expression.split('|');
  let value = evaluate(source);
  for (const filter of filters) {
    const [, name = '', argument = ''] = /^\s*(\w+)\s*:?(.*)$/s.exec(filter) ?? [];
    const operand = evaluate(argument);
    if (value === undefined) break;
    if (/^(?:relative_url|absolute_url|url)$/.test(name)) {
      value = /^https?:/.test(value) ? value : `${context.basePath}/${value.replace(/^\//, '')}`;
    } else if (name === 'prepend' && operand !== undefined) value = operand + value;
    else if (name === 'append' && operand !== undefined) value += operand;
    else value = undefined;
  }
  return value;
}
