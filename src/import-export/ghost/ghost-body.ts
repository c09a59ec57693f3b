import { escapeText } from '../../content/escape-html.ts';
import type { BlogPost, Warn } from '../blog-model.ts';
import { cleanHtml } from '../source/clean-html.ts';
import { cleanGhostHtml } from './clean-ghost-html.ts';
import type { PostRow } from './ghost-data.ts';
import { renderLexical } from './render-lexical.ts';
import { renderMobiledoc } from './render-mobiledoc.ts';

export type Body = Pick<BlogPost, 'content' | 'format'>;

/**
 * Returns the body that an anonymous visitor saw. Ghost's own HTML is preferred, because each Ghost
 * editor had its own dialect. If the export has no HTML, the editor's document is rendered.
 */
export function ghostBody(row: PostRow, warn: Warn): Body {
  const { content, format } = storedBody(row, warn);
  return { format, content: format === 'HTML' ? cleanHtml(content, warn) : content };
}

function storedBody(row: PostRow, warn: Warn): Body {
  if (row.html !== undefined) return { content: cleanGhostHtml(row.html, warn), format: 'HTML' };

  const documents = [
    ['lexical', renderLexical],
    ['mobiledoc', renderMobiledoc],
  ] as const;
  for (const [column, render] of documents) {
    const stored = row[column];
    if (!stored) continue;
    try {
      const body = render(typeof stored === 'string' ? JSON.parse(stored) : stored, warn);
      if (body.content !== '' || row.markdown === undefined) return body;
    } catch {
      warn("The editor's document is damaged, and is left out", column);
    }
  }

  if (row.markdown !== undefined) return { content: row.markdown, format: 'MARKDOWN' };
  // Plain text that Ghost derived from a document may include the members-only parts.
  const plaintext = row.lexical || row.mobiledoc ? undefined : row.plaintext;
  const paragraphs = plaintext?.split(/\n{2,}/) ?? [];
  const content = paragraphs.map((text) => `<p>${escapeText(text)}</p>`).join('');
  return { content, format: 'HTML' };
}
