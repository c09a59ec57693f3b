import { createRequire } from 'node:module';
import type { HLJSApi } from 'highlight.js';
import type temml from 'temml';

type Stem = (word: string) => string;

interface Libraries {
  'highlight.js': HLJSApi;
  temml: typeof temml;
  'snowball-stemmers': { newStemmer(name: string): { stem: Stem } };
  [stemmer: `@orama/stemmers/${string}`]: { stemmer: Stem };
}

/** Loads a large library when it is first needed. Unlike `import()`, this is synchronous. */
export const loadLibrary: <Name extends keyof Libraries>(name: Name) => Libraries[Name] =
  createRequire(import.meta.url);
