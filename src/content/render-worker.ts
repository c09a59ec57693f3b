// The entry point of a rendering thread. The Markdown and HTML libraries are loaded only here.
import { parentPort } from 'node:worker_threads';
import type { RenderRequest } from './render-thread.ts';
import { renderComment, renderPost } from './render.ts';

parentPort?.on('message', ({ kind, source, asPlainText }: RenderRequest) => {
  const render = kind === 'post' ? renderPost : renderComment;
  parentPort?.postMessage(render(source, { asPlainText }));
});
parentPort?.postMessage(null);
