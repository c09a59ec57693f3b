import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SETTINGS } from '../../src/config.ts';
import { read } from './pages.ts';

it('lists exactly the settings that exist', () => {
  const listed = [...read('docs/settings.md').matchAll(/^\| `([A-Z_\d]+)`/gm)].map(
    ([, name]) => name,
  );
  expect(listed.sort()).toEqual(Object.keys(SETTINGS.shape).sort());
});

it('gives only figures of speed in the README that the performance page has', () => {
  // A figure is taken with the word after it, as in "7 to 52 times", "34 s" or "50,000 posts".
  const figuresOf = (text) =>
    text.replace(/\s+/g, ' ').match(/\d+([.,]\d+)*( to \d+([.,]\d+)*)? [a-z]+/g);
  const [section] = /^## Speed\n.*?(?=^## )/ms.exec(read('README.md'));
  const measured = figuresOf(read('docs/performance.md'));
  expect(figuresOf(section).length).toBeGreaterThan(4);
  expect(figuresOf(section).filter((figure) => !measured.includes(figure))).toEqual([]);
});

it('names every folder of the source in the architecture page', () => {
  const folders = readdirSync('src').filter((name) => !name.includes('.'));
  const page = read('docs/architecture.md');
  expect(folders.filter((name) => !page.includes(`\n  ${name}/ `))).toEqual([]);
});

it.each(['docs/architecture.md', 'docs/design.md'])(
  'names only files that exist in %s, outside the made-up feature "links"',
  (page) => {
    const files = [
      ...readdirSync('.'),
      ...['src', 'admin', 'test'].flatMap((root) =>
        readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`),
      ),
    ];
    const named = [...read(page).matchAll(/`([\w/-]+(?:\.test)?\.ts)`/g)].map(([, path]) => path);
    const isMissing = (path) => !files.some((file) => `/${file}`.endsWith(`/${path}`));
    expect(named.length).toBeGreaterThan(15);
    expect(named.filter((path) => !path.startsWith('link') && isMissing(path))).toEqual([]);
  },
);
