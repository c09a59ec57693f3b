import { fileURLToPath } from 'node:url';

/** The absolute path of a file that ships in the package. The same from `src/` and from `dist/`. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
