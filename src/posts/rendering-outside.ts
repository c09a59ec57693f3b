import type { RenderedPost, Renderer, Source } from '../content/renderer.ts';
import { lostTooManyRaces } from '../domain/errors.ts';

/** Gives a rendered source without waiting. It throws, for `renderingOutside`, if it has none yet. */
export type Render = (source: Source) => RenderedPost;

const MAX_RENDERINGS = 5;

class NotRenderedYet extends Error {
  constructor(readonly source: Source) {
    super('The source has yet to be rendered.');
  }
}

/**
 * Runs a transaction that needs a rendered post, without holding its locks and its connection for the
 * seconds that rendering can take.
 *
 * The first run authorizes and validates, and is rolled back when it calls `render`. The source is
 * then rendered, and the second run gets the result. There is a third only if another edit came in
 * between and changed what has to be rendered.
 */
export async function renderingOutside<T>(
  renderer: Renderer,
  transaction: (render: Render) => Promise<T>,
): Promise<T> {
  let ready: (Source & { readonly rendered: RenderedPost }) | undefined;
  const render: Render = ({ content, format }) => {
    if (ready?.content === content && ready.format === format) return ready.rendered;
    throw new NotRenderedYet({ content, format });
  };
  for (let renderings = 0; ; renderings++) {
    try {
      return await transaction(render);
    } catch (error) {
      if (!(error instanceof NotRenderedYet)) throw error;
      if (renderings === MAX_RENDERINGS) throw lostTooManyRaces();
      ready = { ...error.source, rendered: await renderer.post(error.source) };
    }
  }
}
