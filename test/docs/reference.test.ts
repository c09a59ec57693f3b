import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { SETTINGS } from '../src/config.ts';
import { startBlog } from './support/blog.ts';
import { upload } from './support/media.ts';

const read = (path) => readFileSync(path, 'utf8');
const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));

function collect(value, into) {
  for (const [name, item] of Object.entries(value ?? {})) {
    if (typeof item === 'object') collect(item, into);
    else into[name] = item;
  }
}

it.each(['api', 'theme', 'editing', 'comments', 'accounts', 'mail'])(
  'runs the examples of the page %s, and gets the answers that it shows',
  async (page) => {
    const blog = await startBlog();
    const admin = await blog.as('ADMIN', { password: 'correct horse' });
    await blog.sql`update authors set email_key = 'admin@example.com'`;
    const blocks = [...read(`docs/${page}.md`).matchAll(/```(graphql|json)\n(.*?)```/gs)];
    expect(blocks.length).toBeGreaterThan(0);

    const known = page === 'api' ? {} : { token: admin.token };
    if (page === 'comments') known.postId = (await admin.createPost()).id;
    if (page === 'mail') known.authorId = admin.id;
    for (const [index, [, language, text]] of blocks.entries()) {
      if (language === 'json') continue;
      const data = await blog.withToken(known.token).query(text, known);
      collect(data, known);
      const shown = blocks[index + 1];
      if (shown?.[1] === 'json') expect(data).toEqual(JSON.parse(shown[2]));
      else
        expect(JSON.stringify(data)).not.toMatch(/(?<!"(?:older|newer)":)null|"userErrors":\[\{/);
    }
  },
);

it('runs the examples of the page media', async () => {
  const blog = await startBlog();
  const writer = await blog.as('WRITER');
  const { url } = await upload(blog, writer, 'heron.png', undefined, { alt: 'A grey heron' });
  const [create, list] = Array.from(
    read('docs/media.md').matchAll(/```graphql\n(.*?)```/gs),
    ([, text]) => text,
  );
  const created = await writer.query(create, { url, content: `![A grey heron](${url})` });
  expect(JSON.stringify(created)).not.toMatch(/null|"userErrors":\[\{/);
  expect((await writer.query(list)).media.nodes).toMatchObject([
    { usedIn: { nodes: [{ title: 'Herons' }] } },
  ]);
});

it('lists exactly the settings that exist', () => {
  const listed = [...read('docs/settings.md').matchAll(/^\| `([A-Z_\d]+)`/gm)].map(
    ([, name]) => name,
  );
  expect(listed).toEqual(Object.keys(SETTINGS.shape));
});

it('names every folder of the source in the architecture page', () => {
  const folders = readdirSync('src').filter((name) => !name.includes('.'));
  const page = read('docs/architecture.md');
  expect(folders.filter((name) => !page.includes(`\n  ${name}/ `))).toEqual([]);
});

it('names only files that exist in the architecture page, outside its made-up feature', () => {
  const files = [
    ...readdirSync('.'),
    ...['src', 'admin', 'test'].flatMap((root) =>
      readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`),
    ),
  ];
  const named = [...read('docs/architecture.md').matchAll(/`([\w/-]+(?:\.test)?\.ts)`/g)].map(
    ([, path]) => path,
  );
  const isMissing = (path) => !files.some((file) => `/${file}`.endsWith(`/${path}`));
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((path) => !path.startsWith('link') && isMissing(path))).toEqual([]);
});

it('links to every page from the README, and to no file that is missing', () => {
  expect(pages.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
  for (const file of ['README.md', 'CONTRIBUTING.md', ...pages.map((name) => `docs/${name}`)]) {
    const targets = [...read(file).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, path]) => path);
    expect(
      targets.filter((path) => !existsSync(join(dirname(file), path))),
      file,
    ).toEqual([]);
  }
});
