import { deriveUid } from '../domain/uid.ts';
import { stemmerNameOf } from './search/stemmer.ts';

/** The settings that change what a post is rendered to. */
export interface RenderSettings {
  /** The language tag by which words are stemmed. */
  readonly language: string;
  /** Whether `$...$` is maths. */
  readonly inlineMath: boolean;
  /** The hosts whose iframes are kept, beside the built-in players. */
  readonly embedHosts: readonly string[];
}

// Raise a version when a change to the code or to a library changes its output. Stored bodies are
// then rendered again. After raising the comments' version, run `npm run generate`.
const POST_RENDERER_VERSION = 1;
export const COMMENT_RENDERER_VERSION = 1;

/** Identifies the code and the settings that render a post. It is stored with each post's html. */
export function postRenderVersion({ language, inlineMath, embedHosts }: RenderSettings): string {
  const hosts = [...new Set(embedHosts)].sort();
  return deriveUid(POST_RENDERER_VERSION, stemmerNameOf(language), inlineMath, hosts);
}
