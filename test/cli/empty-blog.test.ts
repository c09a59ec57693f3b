import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { fileOf } from '../import-export/import/sources.ts';
import { item, wxr } from '../import-export/wordpress/wxr-fixture.ts';
import { tempFolder } from '../support/cleanup.ts';
import { createDatabase } from '../support/database.ts';
import { addAdmin, failureOf, succeed } from '../support/deployment.ts';
import { runCli } from '../support/processes.ts';

const BLOG = 'The blog in the database that DATABASE_URL names';

let empty, withAuthor, withPost;

beforeAll(async () => {
  const newBlog = async () => ({ DATABASE_URL: await createDatabase() });
  [empty, withAuthor, withPost] = [await newBlog(), await newBlog(), await newBlog()];
  await addAdmin(withAuthor);
  await succeed(['import', fileOf(wxr(item({ post_name: 'tides' })))], withPost);
});

describe.each([
  ['blog.backup', ['backup']],
  ['blog.json', ['export', '--out']],
  ['blog.xml', ['export', '--out']],
])('saving to %s', (name, command) => {
  const newPath = () => join(tempFolder(), name);

  async function expectKept(path, env, state) {
    const before = readFileSync(path);
    expect(await failureOf([...command, path], env)).toBe(
      `${BLOG} ${state}, so ${path} was not replaced: check DATABASE_URL, or delete that file if this is the right blog.`,
    );
    expect(readFileSync(path)).toEqual(before);
    expect(readdirSync(dirname(path))).toEqual([name]);
  }

  it('does not replace a copy that has posts with a blog that has none', async () => {
    const path = newPath();
    await succeed([...command, path], withPost);
    await expectKept(path, empty, 'is empty');
    await expectKept(path, withAuthor, 'has no posts');
  });

  it('does not replace an unreadable file with an empty blog', async () => {
    const path = newPath();
    writeFileSync(path, 'From a later release');
    await expectKept(path, empty, 'is empty');
  });

  it('replaces the copy of a blog as the blog grows, but not with an empty blog', async () => {
    const path = newPath();
    const save = (env) => runCli([...command, path], env);
    expect(await save(empty)).toMatchObject({ code: 0, stderr: `${BLOG} is empty.\n` });
    expect(await save(empty)).toMatchObject({ code: 0 });
    expect(await save(withAuthor)).toMatchObject({ code: 0, stderr: '' });
    expect(await save(withAuthor)).toMatchObject({ code: 0 });
    await expectKept(path, empty, 'is empty');
  });
});
