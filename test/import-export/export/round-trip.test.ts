import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeWholeFile, writeWholeFolder } from '../../../src/cli/export-output.ts';
import {
  findReader,
  writeJson,
  writeMarkdown,
  writeWordPress,
} from '../../../src/import-export/formats.ts';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { runs } from '../../support/random-runs.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';
import { anyBlog } from '../any-blog.ts';
import { startTarget } from '../import/sources.ts';

const WRITERS = {
  json: (path, blog) => writeWholeFile(path, writeJson(blog)),
  wxr: (path, blog) => writeWholeFile(path, writeWordPress(blog)),
  markdown: (path, blog) => writeWholeFolder(path, writeMarkdown(blog)),
};

/** Most random parent keys match no comment, so this points them at the next comment. */
function threaded(post) {
  const comments = post.comments.map((comment, index) => ({
    ...comment,
    parentKey: comment.parentKey && post.comments[index + 1]?.key,
  }));
  return { ...post, comments };
}

/** Fills a blog at random, moves it to an empty one, and compares what `kept` picks from each. */
async function expectToKeep(format, kept) {
  const [from, to] = [await startTarget(), await startTarget()];
  const property = fc.asyncProperty(anyBlog, async ({ authors, posts }) => {
    for (const { sql } of [from, to])
      await sql`delete from posts; delete from tags; delete from authors`.simple();
    await from.importItems(...authors, ...posts.map(threaded));
    const path = join(tempFolder(), 'export');
    await from.app.services.exports.run((blog) => WRITERS[format](path, blog));

    const read = await findReader(path);
    await to.app.services.imports.run((notes) => read(path, { notes }));
    expect(kept(await to.stored())).toEqual(kept(await from.stored()));
    const back = await from.app.services.imports.run((notes) => read(path, { notes }));
    expect(back.createdAnything).toBe(false);
  });
  await fc.assert(property, {
    seed: 6,
    numRuns: runs(8),
    endOnFailure: true,
  });
}

const without = (row, names) =>
  Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));

test('JSON keeps the whole blog', () => expectToKeep('json', (blog) => blog));

test('WXR keeps all but revisions, roles, and the spacing of short texts', () => {
  const words = (text) => text?.replace(/[\s\p{Cc}\uFFFE\uFFFF]/gu, '') || null;
  const keptAuthor = (author) => ({
    ...without(author, ['role', 'sort_name']),
    name: words(author.name),
  });
  const keptComments = (comments) =>
    comments
      .filter((comment) => isNeeded(comment, comments))
      .map((comment) => ({
        ...without(comment, ['spam_since']),
        guest_name: words(comment.guest_name),
      }))
      .sort((a, b) => a.uid.localeCompare(b.uid));
  const isNeeded = ({ uid, status }, all) =>
    status !== 'DELETED' || all.some((reply) => reply.parent === uid && isNeeded(reply, all));
  const keptPost = (post) => ({
    ...without(post, ['revisions', 'version', 'passages', 'last_public_slug']),
    title: words(post.title),
    custom_excerpt: words(post.custom_excerpt),
    cover_alt: words(post.cover_alt),
    tags: post.tags.map(([name, slug]) => [words(name), slug]),
    // After the import, the address that the post had at the export is one of its old addresses.
    paths: post.paths.filter((path) => !path.endsWith(`/${post.slug}`)),
    comments: keptComments(post.comments),
  });
  return expectToKeep('wxr', ({ authors, posts }) => ({
    authors: authors.map(keptAuthor),
    posts: posts.map(keptPost),
  }));
});

test('Markdown keeps posts and their bylines, without comments or revisions', () =>
  expectToKeep('markdown', ({ authors, posts }) =>
    posts
      .map((post) => {
        const { name, slug } = authors.find(({ uid }) => uid === post.author);
        const counts = ['comment_count', 'pending_count', 'spam_count'];
        const lost = ['comments', ...counts, 'revisions', 'version', 'last_public_slug'];
        return { ...without(post, lost), byline: { name, slug } };
      })
      .sort((a, b) => a.uid.localeCompare(b.uid)),
  ));

test('JSON keeps the slug by which the public last knew an unpublished post', async () => {
  const [from, receiver] = [await startBlog(), await startReceiver()];
  const writer = await from.as('WRITER');
  const { id } = await writer.createPost({ slug: 'public' });
  await writer.must('unpublishPost', { id });
  await writer.must('updatePost', { id, input: { slug: 'secret-plan' } });
  const path = join(tempFolder(), 'export');
  await from.app.services.exports.run((blog) => WRITERS.json(path, blog));

  const to = await startBlog(sendingTo(receiver));
  const read = await findReader(path);
  await to.app.services.imports.run((notes) => read(path, { notes }));
  const admin = await to.as('ADMIN');
  const { posts } = await admin.query('{ posts(filter: { status: [DRAFT] }) { nodes { id } } }');
  await admin.must('deletePost', posts.nodes[0]);
  expect(await receiver.take(1)).toMatchObject([
    { type: 'post.deleted', data: { slug: 'public' } },
  ]);
});
