import { expect, test } from 'vitest';
import {
  absoluteAddress,
  absoluteAddressesInHtml,
  standaloneHtml,
} from '../../src/content/absolute-addresses.ts';

const base = 'https://old.example/blog/post/';

test.each([
  ['/a.png', 'https://old.example/a.png'],
  ['../a.png', 'https://old.example/blog/a.png'],
  ['//cdn.example/a.png', 'https://cdn.example/a.png'],
  ['#note', '#note'],
  ['mailto:a@b.example', 'mailto:a@b.example'],
  ['', ''],
])('"%s" resolves to "%s"', (address, expected) => {
  expect(absoluteAddress(address, base)).toBe(expected);
});

test('an address stays as it is without a usable base', () => {
  expect([undefined, 'nowhere'].map((bad) => absoluteAddress('/a', bad))).toEqual(['/a', '/a']);
});

test('every kind of address in a body is resolved, however it is quoted', () => {
  const html = `<A HREF=/a?b&amp;c>a</A><img srcset="/s,1.png 1x, /l.png 2x"><video poster='/p'>`;
  expect(absoluteAddressesInHtml(html, base)).toBe(
    '<A HREF="https://old.example/a?b&amp;c">a</A>' +
      '<img srcset="https://old.example/s,1.png 1x, https://old.example/l.png 2x">' +
      '<video poster="https://old.example/p">',
  );
});

test('text, comments and other attributes are not touched', () => {
  const html = `<p title="a src=/b" data-src="/c">&lt;a href="/d"&gt;</p><!-- <a href="/e"> -->`;
  expect(absoluteAddressesInHtml(html, base)).toBe(html);
});

test('away from its page, a link to a fragment or to nothing leads to the page', () => {
  const html = '<a name="top" href="#a&amp;b"></a><math href=""></math><img src=""><a href="c">';
  const page = 'https://blog.example/cut&amp;copy/';
  expect(standaloneHtml(html, 'https://blog.example/cut&copy/')).toBe(
    `<a name="top" href="${page}#a&amp;b"></a><math href="${page}"></math><img src=""><a href="${page}c">`,
  );
});
