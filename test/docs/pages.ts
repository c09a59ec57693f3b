import { readdirSync, readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';

export const read = (path) => readFileSync(path, 'utf8');

export const DOCS = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const PAGES = [
  ...['README.md', 'CONTRIBUTING.md', 'bench/README.md', 'examples/blog/README.md'],
  ...DOCS,
];

/** A page's blocks, in order, as markdown-it's tokens. */
export const tokensOf = (page) => new MarkdownIt().parse(read(page), {});
