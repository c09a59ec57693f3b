import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RESERVED_IDS } from '../../src/content/anchors.ts';
import { textOf, valuesOf } from './html-checks.ts';
import { html, markdown, renderPost } from './rendering.ts';

const idsOf = (post) => valuesOf('id', post.html);
const targetsOf = (post) =>
  valuesOf('href', post.html).map((href) => decodeURIComponent(href.slice(1)));

test('headings get unique ids in any script', () => {
  const post = markdown('# Set *up*!\n# Set up\n# 日本語\n# 🎉\n# İzmir\n# Taken\n<p id="taken">');
  expect(idsOf(post)).toEqual(['set-up', 'set-up-1', '日本語', '-1', 'izmir', 'taken-1', 'taken']);
});

test.each(['{#start}', '{ #start }', '{: #start}', '{.wide #start .big}'])(
  '%s names a heading',
  (name) => {
    expect(markdown(`## Getting started ${name}`).html).toBe('<h2 id="start">Getting started</h2>');
  },
);

test('a name in braces wins over an earlier title, and is text in code or in HTML', () => {
  expect(idsOf(markdown('## Start\n## Other {#start}'))).toEqual(['start-1', 'start']);
  expect(markdown('## `{#if}`').headings).toEqual([{ anchor: 'if', text: '{#if}', level: 2 }]);
  expect(html('<h2>A {#b}</h2>').headings[0].text).toBe('A {#b}');
});

test('each mark of a footnote shows its number', () => {
  expect(textOf(markdown('a[^n] b[^n]\n\n[^n]: c').html)).toMatch(/^a\[1\] b\[1\]\n/);
});

test('HTML keeps its ids, and its other headings get one', () => {
  const post = html('<h2 id="history">Past</h2><h3>Set up</h3><a name="old"></a><p id="old">');
  expect(idsOf(post)).toEqual(['history', 'set-up', 'old']);
});

test('a reserved name keeps the prefix, and the docs list it', () => {
  const post = markdown('## Comments\n## App\n## A {#footer}\n<p id="location">\n\n[a](#app)');
  const names = ['comments', 'app', 'footer', 'location'];
  expect(idsOf(post)).toEqual(names.map((name) => `user-content-${name}`));
  expect(targetsOf(post)).toEqual(['user-content-app']);
  const docs = readFileSync('docs/content.md', 'utf8');
  expect([...RESERVED_IDS].filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});

test('links within the post work with and without the prefix', () => {
  const post = markdown(
    '[a](#set-up) [b](#user-content-set-up) [c](#été) [d](#reply)\n## Set up\n## Été',
  );
  expect(targetsOf(post)).toEqual(['set-up', 'set-up', 'été', 'reply']);
});

test("a link made for another generator's ids finds its heading, unless it has an exact target", () => {
  const links = '[a](#toml-1-1) [b](#Set_Up) [c](#ete) [d](#setup) [e](#i%CC%87zmir) [f](#--)';
  const post = markdown(`${links}\n## TOML 1.1\n## Set up\n## Été\n## Setup\n## İzmir\n## 🎉`);
  expect(targetsOf(post)).toEqual(['toml-11', 'set-up', 'été', 'setup', 'izmir', '--']);
});

test.each([
  ['## Set up', '<a name="user-content-set-up"></a><h2 id="set-up">Set up</h2>'],
  ['<ul><li id="a">b</li></ul>', '<ul><li id="a"><a name="user-content-a"></a>b</li></ul>'],
  ['<div><a href="/"><b id="a">b</b></a></div>', '<div><a href="/"><b id="a">b</b></a></div>'],
])('%j keeps the target of a link with the prefix, where HTML allows one', (content, expected) => {
  expect(markdown(content).html).toBe(expected);
  expect(html(expected).html).toBe(expected);
});

test.each([
  ['MARKDOWN', 'a[^1] b[^1] c[^note]\n\n[^1]: One.\n[^note]: Two.'],
  ['HTML', '<sup id="fnref:1"><a href="#fn:1">1</a></sup><p id="fn:1"><a href="#fnref:1">↩</a>'],
])(
  'two posts in %s share no footnote id, and the links of each stay within it',
  (format, content) => {
    const [one, other, again] = ['a', 'b', 'a'].map((uid) => renderPost({ content, format, uid }));
    expect(idsOf(one).filter((id) => idsOf(other).includes(id))).toEqual([]);
    expect(targetsOf(one).length).toBeGreaterThan(1);
    expect(idsOf(one)).toEqual(expect.arrayContaining(targetsOf(one)));
    expect(again.html).toBe(one.html);
  },
);

test('the table of contents has the plain text, the id and the level of each heading', () => {
  const post = markdown(
    '# A & `<b>`[^1]\n\n##\n\n> ###### Comments\n\n```\n# Code\n```\n\n[^1]: Note.',
  );
  expect(post.headings).toEqual([
    { anchor: 'a--b', text: 'A & <b>', level: 1 },
    { anchor: 'user-content-comments', text: 'Comments', level: 6 },
  ]);
});

test('the table of contents has at most 200 entries of 300 characters', () => {
  const { headings } = html(`<h2 id="${'a'.repeat(301)}">${'word '.repeat(100)}</h2>`.repeat(201));
  expect(headings).toHaveLength(200);
  const lengths = headings.flatMap(({ anchor, text }) => [anchor.length, text.length]);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(300);
});
