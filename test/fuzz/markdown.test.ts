import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportedFile } from '../../src/import-export/markdown/exported-file.ts';
import { page } from '../import-export/markdown/read-site.ts';
import { tempFolder } from '../support/cleanup.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { mutated, oneOf, repeated, saved, weighted } from './mutations.ts';
import { SAMPLE_POSTS, stringsInTests } from './seeds.ts';

/** For each generator, the path of a post and the files that identify the generator's site. */
const SITES = [
  ['_posts/2020-05-06-a.md', { '_config.yml': 'baseurl: /b\ntitle: Notes\npermalink: pretty' }],
  ['content/posts/a/index.md', { 'hugo.toml': '[permalinks]\nposts = "/:year/:slug/"' }],
  ['src/content/blog/a.mdx', { 'astro.config.mjs': '' }],
  ['posts/a.md', { '.eleventy.js': '', 'posts/posts.json': '{"tags": ["sea"]}' }],
  ['_posts/2020-05-06-a.html', {}],
  ['a.md', {}],
];

const DATA_WORDS = [
  ...['\n---\n', '\n+++\n', '\n...\n', ': ', ' = ', '\n- ', '\n  ', '? ', '|\n', '"""', '[[', ']]'],
  ...['&a ', '*a', '*b', '\n<<: *a\n', '!!binary ', '!!set ', '!!timestamp ', '{"a":', '1n', '/a/'],
  ...[
    'title',
    'date',
    'author',
    'tags',
    'slug',
    'permalink',
    'aliases',
    'cover',
    'cascade',
    ':year',
  ],
  ...['\nconst b = [a, a];', 'new Date(', 'export default ', '{{ title | slug }}'],
];
const TEMPLATE_WORDS = [
  ...['{{', '}}', '{%', '%}', '{{<', '>}}', '{{%', '/*', '*/', '{% raw %}', '{% endraw %}', ' | '],
  ...['{% highlight a %}', '{% endhighlight %}', '{{< highlight a >}}', '{{< /highlight >}}'],
  ...['{{< figure src=a >}}', '{{ page.title }}', '{% link a.md %}', ' | append: page.title'],
  ...[
    '```\n',
    '<pre>',
    '<code>',
    '</code>',
    '{: .a}',
    '{/*',
    '\n\nimport a from "b"',
    '](',
    '![',
    '# ',
  ],
];

const FIELDS = stringsInTests(
  'import-export/markdown/front-matter',
  'import-export/markdown/sites',
).filter((text) => /^\w+:\s/.test(text));
const frontMatters = weighted(
  [
    4,
    fc.array(oneOf(FIELDS), { minLength: 1, maxLength: 4 }).map((lines) => page(lines.join('\n'))),
  ],
  [
    5,
    oneOf([
      page(
        'base: &a {name: Ada}\nauthor: &b [*a, Bo]\ntitle: >\n  Two\n  lines\ntags:\n  - a\n  - b',
      ),
      '+++\ntitle = "a"\ndate = 2020-05-06T07:08:09Z\ntags = ["a"]\n[author]\nname = "Ada"\n+++\nText',
      '{\n"title": "a", "author": {"name": "Ada"}, "date": 1588748889, "tags": ["a"]\n}\nText',
      '---js\nconst a = ["Ada"];\nconst author = a;\nconst date = new Date("2020-05-06");\n---\nText',
      '---js\n{ title: `a`, author: { name: "Ada", id: 7 }, tags: ["a"], date: 20200506 }\n---\nText',
    ]),
  ],
  [
    1,
    oneOf(SAMPLE_POSTS).map(({ key, kind, title, slug, tags }) =>
      exportedFile({ key, kind, title, slug, tags, content: 'Text', oldAddresses: ['/a'] }),
    ),
  ],
);

/** A site whose post has one of the `texts`. */
function sitesWith(texts) {
  const baseUrls = oneOf([undefined, 'https://old.example/blog/']);
  return fc.tuple(oneOf(SITES), texts, baseUrls).map(([[post, files], text, baseUrl]) => ({
    files: { ...files, [post]: text },
    path: '.',
    baseUrl,
  }));
}

const settings = () => ({ folder: tempFolder(), format: 'markdown' });

test('changed front matter is read, or refused clearly', UNTIMED, async () => {
  const inputs = sitesWith(saved(mutated(frontMatters, DATA_WORDS, { maxEdits: 3 })));
  const shares = { read: 0.2, refused: 0.2 };
  await fuzz('reader', { inputs, settings: settings(), count: 80, shares });
});

test('a post is read, however its template tags are changed', UNTIMED, async () => {
  const seeds = stringsInTests('import-export/markdown/bodies').filter((text) =>
    /[{<[]/.test(text),
  );
  const bodies = mutated(oneOf(seeds), TEMPLATE_WORDS);
  // A body can include its title many times, so the output grows as the product of their lengths.
  const longTitles = repeated(['a']).map((title) => `title: ${title}`);
  const references = repeated(['{{ page.title }}', '{{< param title >}}']);
  const texts = weighted(
    [50, fc.tuple(oneOf(['title: T', '']), bodies)],
    [1, fc.tuple(longTitles, references)],
  ).map((parts) => page(...parts));
  const inputs = sitesWith(texts);
  const check = ({ outcome, message }) => expect(outcome, message).not.toBe('refused');
  await fuzz('reader', { inputs, settings: settings(), check, count: 80, shares: { read: 0.9 } });
});
