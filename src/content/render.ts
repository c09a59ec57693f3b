import { deriveUid } from '../domain/uid.ts';
import { COMMENT_ALLOWLIST, postAllowlist } from './allowlist.ts';
import { linkAnchors } from './anchors.ts';
import { COMMENT_BUDGET, POST_BUDGET } from './budget.ts';
import { findCode } from './code-blocks.ts';
import { headingsOf } from './headings.ts';
import { highlight } from './highlight.ts';
import { type HtmlNode, replaceElements, serialize } from './html-tree.ts';
import { joinLines } from './join-lines.ts';
import { showUnknownTags } from './markdown/literal-tags.ts';
import { commentMarkdown, postMarkdown } from './markdown/markdown.ts';
import { plainParagraphs } from './plain-paragraphs.ts';
import { excerptOf, readableText } from './readable-text.ts';
import { postRenderVersion, rendererVersion, type RenderSettings } from './render-settings.ts';
import { sanitize } from './sanitize.ts';
import { toPassages } from './search/passages.ts';
import { stemmerFor } from './search/stemmer.ts';
import { MAYBE_UNSPACED } from './search/words.ts';
import type { Effort, PostSource, RenderedPost, Source } from './source.ts';
import { storableText } from './storable-text.ts';
import { textLength } from './text-length.ts';
import { TimeLimit } from './time-limit.ts';
import { typeset } from './typeset.ts';

// These count from the start of a post, and leave time to finish within its 10 seconds.
const TYPESET_UNTIL_MS = 3_000;
const HIGHLIGHT_UNTIL_MS = 6_000;

interface Rendering {
  readonly nodes: HtmlNode[];
  readonly html: string;
}

/** Makes a function that renders posts on the calling thread. Use `Renderer` in a server. */
export function createPostRenderer(settings: RenderSettings) {
  const allowlist = postAllowlist(settings.embedHosts);
  const version = rendererVersion(settings);

  const renderMarkup = ({ content, format, uid }: PostSource): Rendering => {
    const isMarkdown = format === 'MARKDOWN';
    const markup = isMarkdown ? postMarkdown(content, settings) : content;
    const nodes = sanitize(markup, allowlist, POST_BUDGET);
    if (MAYBE_UNSPACED.test(markup)) joinLines(nodes);
    linkAnchors(nodes, { isMarkdown, postKey: deriveUid('footnotes', uid).slice(0, 8) });
    return { nodes, html: serialize(nodes, POST_BUDGET.bytes) };
  };

  return (source: PostSource, effort: Effort = 'full'): RenderedPost => {
    const start = performance.now();
    const basic = withPlainTextFallback(source, effort, renderMarkup);
    const hasCode = effort === 'full' && basic.html.includes('language-');
    const { nodes, html } = hasCode ? withMaths(basic, start) : basic;
    const text = readableText(nodes);
    return {
      renderVersion: postRenderVersion(version, source.language),
      html: source.keepsMore ? serialize(nodes, Infinity, { keepMore: true }) : html,
      headings: headingsOf(nodes),
      excerpt: excerptOf(text),
      ...textLength(text.whole),
      passages: toPassages(text.whole, stemmerFor(source.language)),
      highlightedHtml: hasCode ? highlightedHtml({ nodes, html }, start) : null,
    };
  };
}

/** Renders a comment's html on the calling thread. Use `Renderer` in a server. */
export function renderComment(source: Source, effort: Effort = 'full'): string {
  return withPlainTextFallback(source, effort, ({ content, format }) => {
    const markup = format === 'MARKDOWN' ? commentMarkdown(content) : showUnknownTags(content);
    const nodes = sanitize(markup, COMMENT_ALLOWLIST, COMMENT_BUDGET);
    return { nodes, html: serialize(nodes, COMMENT_BUDGET.bytes) };
  }).html;
}

function withMaths(basic: Rendering, start: number): Rendering {
  const limit = new TimeLimit(start + TYPESET_UNTIL_MS);
  const formulas = typeset(findCode(basic.nodes), limit, bytesLeftAfter(basic));
  if (formulas.size === 0) return basic;
  const nodes = replaceElements(basic.nodes, formulas);
  return { nodes, html: serialize(nodes, Infinity) };
}

function highlightedHtml(rendering: Rendering, start: number): string | null {
  const limit = new TimeLimit(start + HIGHLIGHT_UNTIL_MS);
  const blocks = highlight(findCode(rendering.nodes), limit, bytesLeftAfter(rendering));
  return blocks.size === 0 ? null : serialize(replaceElements(rendering.nodes, blocks), Infinity);
}

function bytesLeftAfter({ html }: Rendering): number {
  return POST_BUDGET.bytes - Buffer.byteLength(html);
}

/** Falls back to escaped text in paragraphs if `render` fails, or at once for a `plain` effort. */
function withPlainTextFallback<S extends Source>(
  given: S,
  effort: Effort,
  render: (source: S) => Rendering,
): Rendering {
  const source = { ...given, content: storableText(given.content) };
  try {
    if (effort !== 'plain') return render(source);
  } catch {
    // The source exceeded its budget or broke a parser. Its text must still be saved.
  }
  const nodes = plainParagraphs(source);
  return { nodes, html: serialize(nodes, Infinity) };
}
