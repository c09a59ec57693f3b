import { COMMENT_ALLOWLIST, POST_ALLOWLIST } from './allowlist.ts';
import { linkAnchors } from './anchors.ts';
import { COMMENT_BUDGET, POST_BUDGET } from './budget.ts';
import { serialize, type HtmlNode } from './html-tree.ts';
import { commentMarkdown, postMarkdown } from './markdown/markdown.ts';
import { plainParagraphs } from './plain-paragraphs.ts';
import { excerptOf, readableText, readingMinutes } from './readable-text.ts';
import { sanitize } from './sanitize.ts';
import { toPassages } from './search/passages.ts';
import type { RenderedPost, Source } from './source.ts';
import { storableText } from './storable-text.ts';

/** Renders a post on the calling thread, which can take seconds. Use `Renderer` in a server. */
export function renderPost(source: Source, { asPlainText = false } = {}): RenderedPost {
  const { nodes, html } = withPlainTextFallback(source, asPlainText, ({ content, format }) => {
    const markup = format === 'MARKDOWN' ? postMarkdown(content) : content;
    const nodes = sanitize(markup, POST_ALLOWLIST, POST_BUDGET);
    linkAnchors(nodes, { nameHeadings: format === 'MARKDOWN' });
    return { nodes, html: serialize(nodes, POST_BUDGET.bytes) };
  });
  const text = readableText(nodes);
  return {
    html,
    excerpt: excerptOf(text),
    readingMinutes: readingMinutes(text.whole),
    passages: toPassages(text.whole),
  };
}

/** Renders a comment's html on the calling thread. Use `Renderer` in a server. */
export function renderComment(source: Source, { asPlainText = false } = {}): string {
  return withPlainTextFallback(source, asPlainText, ({ content, format }) => {
    const markup = format === 'MARKDOWN' ? commentMarkdown(content) : content;
    const nodes = sanitize(markup, COMMENT_ALLOWLIST, COMMENT_BUDGET);
    return { nodes, html: serialize(nodes, COMMENT_BUDGET.bytes) };
  }).html;
}

interface Rendering {
  readonly nodes: readonly HtmlNode[];
  readonly html: string;
}

/** Falls back to escaped text in paragraphs if `render` fails, or at once with `asPlainText`. */
function withPlainTextFallback(
  { content, format }: Source,
  asPlainText: boolean,
  render: (source: Source) => Rendering,
): Rendering {
  const source = { content: storableText(content), format };
  try {
    if (!asPlainText) return render(source);
  } catch {
    // The source exceeded its budget or broke a parser. Its text must still be saved.
  }
  const nodes = plainParagraphs(source);
  return { nodes, html: serialize(nodes, Infinity) };
}
