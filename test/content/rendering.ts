import { createPostRenderer, renderComment } from '../../src/content/render.ts';

export const DEFAULT_SETTINGS = { inlineMath: false, embedHosts: [] };

/** Functions that render a post on this thread, with some settings changed. */
export function rendererWith({ language = 'en', ...settings } = {}) {
  const render = createPostRenderer({ ...DEFAULT_SETTINGS, ...settings });
  const renderPost = (source, effort = undefined) =>
    render({ uid: 'a post', language, ...source }, effort);
  return {
    renderPost,
    markdown: (content) => renderPost({ content, format: 'MARKDOWN' }),
    html: (content) => renderPost({ content, format: 'HTML' }),
  };
}

export const { renderPost, markdown, html } = rendererWith();

export const comment = (content, format = 'MARKDOWN') => renderComment({ content, format });
