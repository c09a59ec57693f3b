import createMarkdownIt, { type MarkdownIt, type StateCore } from 'markdown-it';
import { COMMENT_ALLOWLIST } from '../allowlist.ts';
import { escapeAttribute, escapeText } from '../escape-html.ts';

const FIRST_TAG = /^<\/?([a-z][a-z\d]*)(?=[\s/>]|$)/i;

/** Sets up what differs in a comment, which has no images and no styles. */
export function commentSyntax(markdown: MarkdownIt): void {
  markdown.set({ breaks: true }).use(allowedHtmlBlocks).use(imagesAsLinks).use(alignedCells);
}

/** A line that starts with a tag which comments do not allow is an ordinary paragraph. */
function allowedHtmlBlocks(markdown: MarkdownIt): void {
  const [htmlBlock] = createMarkdownIt('zero').enable('html_block').block.ruler.getRules('');
  markdown.block.ruler.at(
    'html_block',
    (state, line, end, silent) => {
      const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
      const [, name = ''] = FIRST_TAG.exec(state.src.slice(start, state.eMarks[line])) ?? [];
      if (!COMMENT_ALLOWLIST.has(name.toLowerCase())) return false;
      return htmlBlock?.(state, line, end, silent) ?? false;
    },
    { alt: ['paragraph', 'reference', 'blockquote'] },
  );
}

/** An image becomes a link to it. Within another link, it becomes that link's text. */
function imagesAsLinks({ renderer }: MarkdownIt): void {
  renderer.rules.image = (tokens, index, options, env) => {
    const image = tokens[index];
    const url = String(image?.attrGet('src') ?? '');
    const alt = renderer.renderInlineAsText(image?.children ?? [], options, env);
    const text = escapeText(alt.trim() || url);
    const isInLink =
      tokens.findLast(({ type }, at) => at < index && type.startsWith('link_'))?.nesting === 1;
    return isInLink ? text : `<a href="${escapeAttribute(url)}">${text}</a>`;
  };
}

function alignedCells(markdown: MarkdownIt): void {
  markdown.core.ruler.push('aligned_cells', ({ tokens }: StateCore) => {
    for (const token of tokens) {
      const style = token.attrGet('style');
      if (style) token.attrs = [['align', String(style).replace('text-align:', '')]];
    }
  });
}
