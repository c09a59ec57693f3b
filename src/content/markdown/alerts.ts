import type { MarkdownIt, StateCore } from 'markdown-it';

const MARKER = /^\[!(note|tip|important|warning|caution)\]\s*/i;

/** Turns a quotation that starts with `[!NOTE]` or the like into an alert, with GitHub's classes. */
export function alerts(markdown: MarkdownIt): void {
  markdown.core.ruler.before('inline', 'alerts', ({ tokens }: StateCore) => {
    const openTags: string[] = [];
    tokens.forEach((token, index) => {
      if (token.type === 'blockquote_close') token.tag = openTags.pop() ?? token.tag;
      if (token.type !== 'blockquote_open') return;
      const [paragraph, text, paragraphEnd] = tokens.slice(index + 1, index + 4);
      const marker = paragraph?.type === 'paragraph_open' && MARKER.exec(text?.content ?? '');
      openTags.push(marker ? 'div' : token.tag);
      if (!marker || !text || !paragraphEnd) return;
      token.type = 'alert_open';
      token.info = (marker[1] ?? '').toLowerCase();
      text.content = text.content.slice(marker[0].length);
      paragraph.hidden = paragraphEnd.hidden = text.content === '';
    });
  });
  markdown.renderer.rules.alert_open = (tokens, index) => {
    const kind = tokens[index]?.info ?? '';
    const title = kind.charAt(0).toUpperCase() + kind.slice(1);
    return `<div class="markdown-alert markdown-alert-${kind}">\n<p class="markdown-alert-title">${title}</p>\n`;
  };
}
