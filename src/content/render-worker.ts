// The entry point of a rendering thread. The Markdown and HTML libraries are loaded only here.
import { parentPort } from 'node:worker_threads';
import type { RenderRequest } from './render-thread.ts';
import { createPostRenderer, renderComment } from './render.ts';
import type { RenderTask } from './renderer.ts';

let renderPost: ReturnType<typeof createPostRenderer> | undefined;

parentPort?.on('message', ({ task, effort }: RenderRequest<RenderTask>) => {
  if (!('settings' in task)) return parentPort?.postMessage(renderComment(task, effort));
  // A thread serves one `Renderer`, so its settings never change.
  renderPost ??= createPostRenderer(task.settings);
  parentPort?.postMessage(renderPost(task, effort));
});
parentPort?.postMessage(null);
