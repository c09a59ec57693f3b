import { COMMENT_ALLOWLIST, postAllowlist } from '../../../dist/content/allowlist.js';
import { COMMENT_BUDGET, BudgetError, POST_BUDGET } from '../../../dist/content/budget.js';
import { commentMarkdown, postMarkdown } from '../../../dist/content/markdown/markdown.js';
import { plainCommentHtml } from '../../../dist/content/plain-comment.js';
import { createPostRenderer, renderComment } from '../../../dist/content/render.js';
import { sanitize } from '../../../dist/content/sanitize.js';

const settings = { inlineMath: true, embedHosts: [] };
const renderPost = createPostRenderer(settings);

const KINDS = {
  post: {
    render: (source) => renderPost({ ...source, uid: 'a', language: 'en' }, 'basic').html,
    markdown: (content) => postMarkdown(content, settings),
    rules: [postAllowlist([]), POST_BUDGET],
  },
  comment: {
    render: (source) => plainCommentHtml(source) ?? renderComment(source),
    markdown: commentMarkdown,
    rules: [COMMENT_ALLOWLIST, COMMENT_BUDGET],
  },
};

/** Rendering hides every error behind plain text, so call the sanitizer to see unexpected ones. */
function isWithinBudget({ content, format }, { markdown, rules }) {
  try {
    sanitize(format === 'MARKDOWN' ? markdown(content) : content, ...rules);
    return true;
  } catch (error) {
    if (error instanceof BudgetError) return false;
    throw error;
  }
}

export function open() {
  return ({ kind, ...source }) => {
    const { render } = KINDS[kind];
    const html = render(source);
    const again = render({ content: html, format: 'HTML' });
    if (!isWithinBudget(source, KINDS[kind])) return { outcome: 'over budget', html, again };
    return { outcome: /<(?!\/?p>)/.test(html) ? 'markup' : 'text', html, again };
  };
}
