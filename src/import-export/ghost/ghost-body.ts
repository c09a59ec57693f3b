import { escapeText } from '../../content/escape-html.ts';
import type { BlogPost, Warn } from '../blog-model.ts';
import { tidyGhostHtml } from './clean-ghost-html.ts';
import type { PostRow } from './ghost-tables.ts';
import { renderLexical } from './render-lexical.ts';
import { renderMobiledoc } from './render-mobiledoc.ts';

export type Body = Pick<BlogPost, 'content' | 'format'>;

/**
 * What an anonymous reader saw of a post: Ghost's own HTML where the export has it, since each of its
 * editors had a dialect of its own, and otherwise the editor's document.
 */
export function ghostBody(row: PostRow, warn: Warn): Body {
  if (row.html !== undefined) return { content: tidyGhostHtml(row.html, warn), format: 'HTML' };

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
  // Text made from a document may hold the parts of it that were for members.
  const plaintext = row.lexical || row.mobiledoc ? undefined : row.plaintext;
  const paragraphs = plaintext?.split(/\n{2,}/) ?? [];
  return {
    content: paragraphs.map((text) => `<p>${escapeText(text)}</p>`).join(''),
    format: 'HTML',
  };
}
