import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MarkdownDocument } from '../../admin/editor/markdown/markdown-document.ts';
import { marks, nodes, schema } from '../../admin/editor/markdown/schema.ts';
import { serializeBlock } from '../../admin/editor/markdown/serialize.ts';
import { postMarkdown } from '../../src/content/markdown/markdown.ts';

const DIALECT = { inlineMath: false };
const RUNS = { seed: 19, numRuns: 500 };

/** Each has a spelling that an editor would change, and is one block that the rich view can show. */
const RICH_BLOCKS = [
  'Setext\n======',
  '## Closed heading ##',
  '__Bold__, _slanted_, ~~struck~~ and `` a`b ``, wrapped\nby hand,  \nwith a break.',
  '* star\n* list\n\n  with a second paragraph',
  '3) three\n4) four\n   + inner',
  '- tight\n  > with a quotation\n- list',
  '- [ ] open\n- [X] done',
  '> [!NOTE]\n> An alert.',
  '~~~js {1,3}\nlet a = `b`;\n~~~',
  '    indented code',
  '|a|b|\n|:-:|--:|\n|1 \\| 2|`x`<br>y|',
  '$$\n\\frac{a_1}{b_2} * c\n$$',
  'Inline $$a_1 * b_2$$ and $`c`$ cost $5 or $6.',
  '![A *heron*](/a%20b.png "Tall") [link](<https://example.org/ü x>) <https://example.org/a_b>',
  'Bare https://example.org/a_b_c, www.example.org/d_e_f and snake_case_name.',
  'Press <kbd>Ctrl</kbd> &amp; \\*wait\\* &copy;',
  '**「強調」**です。مرحبا *بالعالم*',
  '***',
];

const RAW_BLOCKS = [
  '<figure class="wide">\n  <img src="/a.png">\n</figure>',
  '<!-- more -->',
  '[ref]: https://example.org "Title"',
  '[^1]: A note\n\n    in two paragraphs.',
  '> Quoted [ref].\n>\n> [other]: https://example.org',
  '$$\nx\n$$, and so on.',
  '> [!TIP]  \n> After two spaces.',
];

const read = (source, dialect = DIALECT) => new MarkdownDocument(source, dialect);
const typesIn = (source) => read(source).doc.children.map(({ type }) => type.name);
const paragraph = (...content) => nodes.paragraph.create(null, content);
const render = (source, dialect = DIALECT) => postMarkdown(source, dialect);

/** The Markdown after every block was edited. */
const rewrite = (source, dialect = DIALECT) =>
  read(source, dialect)
    .doc.children.map((node) => serializeBlock(node, dialect))
    .join('\n\n');

describe("the rich editor's Markdown", () => {
  it.each(RICH_BLOCKS)('shows %j as it will be read, and an edit keeps its meaning', (source) => {
    expect(typesIn(source)).toEqual([expect.not.stringMatching('raw_block')]);
    expect(render(rewrite(source))).toBe(render(source));
  });

  it.each(RAW_BLOCKS)('shows %j as source', (source) => {
    expect(typesIn(source)).toEqual(['raw_block']);
    expect(rewrite(source)).toBe(source);
  });

  it('keeps footnotes and reference links working in an edited paragraph', () => {
    const source = 'A [link][ref] and a note.[^1]\n\n[ref]: https://example.org\n\n[^1]: The note.';
    expect(typesIn(source)).toEqual(['paragraph', 'raw_block']);
    expect(render(rewrite(source))).toBe(render(source));
  });

  it('reads single dollars as the server does', () => {
    const [source, dialect] = ['So $a_1 * b_2$ costs \\$x\\$.', { inlineMath: true }];
    expect(read(source, dialect).doc.firstChild.child(1).attrs).toEqual({ tex: 'a_1 * b_2' });
    expect(render(rewrite(source, dialect), dialect)).toBe(render(source, dialect));
  });

  const anyText = fc
    .array(
      fc.tuple(
        fc.constantFrom('\n', '\n\n', '\n \n\n', '\r\n\r\n', ' '),
        fc.constantFrom(...RICH_BLOCKS, ...RAW_BLOCKS, '```open', ''),
      ),
    )
    .map((parts) => parts.flat().join(''));

  it('gives back any untouched text, byte for byte', () => {
    fc.assert(
      fc.property(anyText, (source) => {
        const document = read(source);
        const copy = schema.nodeFromJSON(document.doc.toJSON());
        expect([document.serialize(document.doc), document.serialize(copy)]).toEqual([
          source,
          source,
        ]);
      }),
      { ...RUNS, numRuns: 200 },
    );
  });

  it('writes only the edited block anew', () => {
    const [before, after] = [
      '\nTitle\n=====\n\n\n* a\n* b\n\n',
      '\n\n<div>\nx\n</div>\n\n__End__  \n',
    ];
    const document = read(`${before}_Old_ text${after}`);
    const { content } = document.doc;
    const edited = document.doc.copy(content.replaceChild(2, paragraph(schema.text('New text'))));
    expect(document.serialize(edited)).toBe(`${before}New text${after}`);
  });

  it('closes a fence that was left open, once something follows it', () => {
    const document = read('```\ncode');
    const edited = document.doc.copy(
      document.doc.content.addToEnd(paragraph(schema.text('After'))),
    );
    expect(document.serialize(edited)).toBe('```\ncode\n```\n\nAfter');
  });

  it('publishes whatever is typed as the text that it is', () => {
    const pieces = [...'*_`[]()<>#-+!|~$\\&=. 1a語', '$$', '&amp;', '<b>', '1.'];
    const text = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((it) => it.join(''));
    const style = fc
      .subarray([marks.strong, marks.em])
      .map((types) => types.map((it) => it.create()));
    const typed = fc.array(fc.tuple(text, style), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(typed, fc.boolean(), (runs, inlineMath) => {
        const node = paragraph(...runs.map(([value, set]) => schema.text(value, set)));
        const html = render(serializeBlock(node, { inlineMath }), { inlineMath });
        const shown = html.replace(/<\/?(?:p|em|strong)>|\n/g, '');
        const escaped = node.textContent
          .trim()
          .replaceAll('&', '&amp;')
          .replaceAll('<', '&lt;')
          .replaceAll('>', '&gt;');
        expect(shown).toBe(escaped);
      }),
      RUNS,
    );
  });
});
