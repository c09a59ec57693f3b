import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { expect, it } from 'vitest';
import { DOCS, PAGES, tokensOf } from './pages.ts';

/** The links and pictures of a page that lead to a file of the project. */
function linksOf(page) {
  return tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((address) => address && !URL.canParse(address))
    .map((address) => {
      const [path, anchor] = address.split('#');
      return { address, anchor, file: path ? join(dirname(page), path) : page };
    });
}

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ children }) => slugger.slug(children.map(({ content }) => content).join('')));
}

it('links to every page of the docs from the README', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(DOCS.filter((page) => !linked.includes(page))).toEqual([]);
});

it('links only to files and headings that exist', () => {
  const isBroken = ({ file, anchor }) =>
    !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(isBroken)
      .map(({ address }) => `${page}: ${address}`),
  );
  expect(broken).toEqual([]);
});
