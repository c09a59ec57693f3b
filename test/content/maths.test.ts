import { expect, test } from 'vitest';
import { elementsIn, textOf, valuesOf } from './html-checks.ts';
import { html, markdown, rendererWith } from './rendering.ts';

const { markdown: withSingleDollars } = rendererWith({ inlineMath: true });
const X_SQUARED = '<msup><mi>x</mi><mn>2</mn></msup>';
const BLOCK = `<math display="block">${X_SQUARED}</math>`;
const INLINE = `<math>${X_SQUARED}</math>`;

test.each([
  ['$$\nx^2\n$$', BLOCK],
  ['$$ x^2 $$', BLOCK],
  ['$$x\n^2$$', BLOCK],
  ['$$\nx\n\n^2\n$$', BLOCK],
  ['```math\nx^2\n```', BLOCK],
  ['a\n$$\nx^2\n$$\nb', `<p>a</p>\n${BLOCK}\n<p>b</p>`],
  ['> $$\n> x^2\n> $$', `<blockquote>\n${BLOCK}\n</blockquote>`],
  ['- $$\n  x^2\n  $$', `<ul>\n<li>\n${BLOCK}\n</li>\n</ul>`],
  ['a $$x^2$$ b', `<p>a ${INLINE} b</p>`],
  ['$$x^2$$ and $$x^2$$', `<p>${INLINE} and ${INLINE}</p>`],
  ['a $`x^2`$ b', `<p>a ${INLINE} b</p>`],
  ['$$\nx^2\n$$ where *x* is 1', `${BLOCK}\n<p>where <em>x</em> is 1</p>`],
  ['$$x\n^2\n$$ (1)', `${BLOCK}\n<p>(1)</p>`],
  ['$$\nx\n\n^2\n$$\nb', `${BLOCK}\n<p>b</p>`],
  ['a $$ x^2 $$ b', `<p>a ${INLINE} b</p>`],
  ['面积是$$x^2$$。', `<p>面积是${INLINE}。</p>`],
])('%j is a formula', (content, expected) => {
  expect(markdown(content).html).toBe(expected);
});

test.each([
  [String.raw`\{a\}_1 *b* \{c\}_2`, '{a}1∗b∗{c}2'],
  ['a\n- b\n+ c\n=\nd', 'a−b+c=d'],
  [String.raw`\begin{matrix} a & <b> \\ c & d \end{matrix}`, 'a<b>cd'],
])('Markdown does not change the TeX %j', (tex, text) => {
  for (const content of [`$$\n${tex}\n$$`, `\`\`\`math\n${tex}\n\`\`\``]) {
    expect(textOf(markdown(content).html)).toBe(text);
  }
  expect(textOf(markdown(`So $$${tex.replaceAll('\n', ' ')}$$`).html)).toBe(`So ${text}`);
});

test.each([
  '$5 and $6',
  '$$5 or $$6',
  'Cheap ($$) or dear ($$), $$$ or $$$$',
  '$$',
  'The PID is $$ and echo $$ prints it',
  'Price: $$ (cheap). Rating: $$ too',
  'US$5, 6$ and 7 $',
])('%j is text, with single dollars on or off', (content) => {
  expect(markdown(content).html).toBe(`<p>${content}</p>`);
  expect(withSingleDollars(content.replace('6$ and', '6 and')).html).not.toContain('<math');
});

test('code and escaped dollars stay text', () => {
  const post = withSingleDollars('`$$a$$` \\$\\$b\\$\\$ \\$c$\n\n```\n$$\nd\n$$\n```\n\n    $$e$$');
  expect(textOf(post.html)).toBe('$$a$$ $$b$$ $c$\n$$\nd\n$$\n\n$$e$$\n');
});

test('single dollars are a formula only with INLINE_MATH', () => {
  expect(markdown('a $x^2$ b').html).toBe('<p>a $x^2$ b</p>');
  expect(withSingleDollars('a $x^2$ b').html).toBe(`<p>a ${INLINE} b</p>`);
});

test('TeX that can only be displayed is, also within a line', () => {
  const { html } = markdown(String.raw`So $$\begin{align*} a &= b \end{align*}$$ holds`);
  expect(html).toMatch(/^<p>So <math display="block">.*<\/math> holds<\/p>$/);
});

test('Markdown does not change MathML within a line', () => {
  const product = '<math><mi>a</mi><mo>*</mo><mi>b</mi><mo>*</mo><mi>c</mi></math>';
  expect(markdown(`So ${product} *d*`).html).toBe(`<p>So ${product} <em>d</em></p>`);
});

test('an unclosed block costs no later paragraph', () => {
  for (const gap of ['\n\n', '\n']) {
    expect(markdown(`$$\na\n\n*Some* text${gap}$$\nx^2\n$$`).html).toBe(
      `<p>$$\na</p>\n<p><em>Some</em> text</p>\n${BLOCK}`,
    );
  }
  expect(markdown('$$ a\n\n*b*\n\n$$x^2$$').html).toBe(`<p>$$ a</p>\n<p><em>b</em></p>\n${BLOCK}`);
});

test('bad TeX is shown as typed, and costs no other formula', () => {
  expect(markdown('$$\\frac{*a*<$$ and $$x^2$$\n\n$$\\nope$$').html).toBe(
    `<p><code class="language-math">\\frac{*a*&lt;</code> and ${INLINE}</p>\n` +
      '<pre><code class="language-math">\\nope\n</code></pre>',
  );
});

test('a macro holds for the rest of its post, and for no other post', () => {
  const post = markdown(String.raw`$$\newcommand{\R}[1]{#1^2}$$ then $$\R{x}$$`);
  expect(post.html).toContain(INLINE);
  expect(markdown(String.raw`So $$\R{x}$$`).html).toContain('ℝ');
});

test('equations are numbered and referred to with no style sheet or script', () => {
  const post = markdown(String.raw`See $$\eqref{eq:b}$$ and $$\ref{c}$$.
$$\begin{align} a &= 1 \\ b &= 2 \label{eq:b} \end{align}$$
$$c \tag{A} \label{c}$$`);
  expect(textOf(post.html)).toBe('See (2) and A.\na=1(1)b=2(2)\nc(A)');
  expect([...valuesOf('id', post.html), ...valuesOf('class', post.html)]).toEqual([]);
  expect(valuesOf('style', post.html).join()).toMatch(/text-align:right.*text-align:left/);
});

test.each(['overline', 'underline', 'cancel', 'fbox'])(
  '\\%s is drawn by an inline style',
  (name) => {
    const elements = elementsIn(markdown(`$$\\${name}{x}$$`).html);
    expect(elements[1]).toEqual({
      tag: 'mrow',
      attributes: { style: expect.stringMatching(/border|background/) },
    });
  },
);

test.each([
  [
    '<math display="block" onclick="go()" href="/a"><mfrac linethickness="0"><mn>1</mn><mi mathvariant="bold">x</mi></mfrac></math>',
    '<math display="block"><mfrac linethickness="0"><mn>1</mn><mi mathvariant="bold">x</mi></mfrac></math>',
  ],
  [
    '<math><semantics><mi>x</mi><annotation encoding="application/x-tex">x</annotation></semantics></math>',
    '<math><semantics><mi>x</mi></semantics></math>',
  ],
  ['<math><mtext><b>a</b><script>b</script></mtext></math>', '<math><mtext>a</mtext></math>'],
  [
    `<span class="katex-mathml">${INLINE}</span><span class="katex-html">x2</span>`,
    `<span>${INLINE}</span>`,
  ],
  ['<mi>x</mi> $$x$$', 'x $$x$$'],
])('the HTML %s is cleaned', (content, expected) => {
  expect(html(content).html).toBe(expected);
});
