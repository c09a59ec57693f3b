import { primaryLanguage } from '../domain/language.ts';
import { deriveUid } from '../domain/uid.ts';

/** The settings that change what a post is rendered to. */
export interface RenderSettings {
  /** Whether `$...$` is maths. */
  readonly inlineMath: boolean;
  /** The hosts whose iframes are kept, beside the built-in players. */
  readonly embedHosts: readonly string[];
}

// Raise a version when a change to the code or to a library changes its output. Stored bodies are
// then rendered again. After raising the comments' version, run `npm run generate`.
const POST_RENDERER_VERSION = 3;
export const COMMENT_RENDERER_VERSION = 1;

/** Identifies the code and the settings that render posts. */
export function rendererVersion({ inlineMath, embedHosts }: RenderSettings): string {
  const hosts = [...new Set(embedHosts)].sort();
  return deriveUid(POST_RENDERER_VERSION, inlineMath, hosts);
}

/** What is stored with a post's html. `RerenderRepository` makes the same text in SQL. */
export function postRenderVersion(renderer: string, language: string): string {
  return `${renderer} ${primaryLanguage(language)}`;
}
