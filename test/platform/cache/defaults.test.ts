import { expect, it } from 'vitest';
import { fingerprintOf, parseConfig } from '../../../src/config.ts';
import { cacheRules } from '../../../src/modules/posts/index.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { isHit, untilCached } from '../../support/observe.ts';

/** Starts a server whose author forgot the cache rule of `Post.newer`. */
async function startBlogWithoutRule() {
  const { newer } = cacheRules.Post;
  delete cacheRules.Post.newer;
  defer(() => Object.assign(cacheRules.Post, { newer }));
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');
  return { blog, admin, post: await admin.createPost() };
}

it('never serves a stale answer for a nested field that reads data and has no cache rule', async () => {
  const { blog, admin, post } = await startBlogWithoutRule();
  const ask = () => blog.guest.query(`{ post(id: "${post.id}") { newer { title } } }`);
  await untilCached(blog, admin, ask);
  await admin.createPost({ title: 'Later' });
  expect(await ask()).toEqual({ post: { newer: { title: 'Later' } } });
});

it('keeps an answer whose fields without a rule read nothing', async () => {
  const { blog, admin, post } = await startBlogWithoutRule();
  const ask = () => blog.guest.query(`{ post(id: "${post.id}") { id viewerCanEdit } }`);
  await untilCached(blog, admin, ask);
  await admin.createPost();
  expect(await isHit(blog, admin, ask)).toBe(true);
});

it("covers a new setting in the cache's fingerprint, whatever its name", () => {
  const config = parseConfig({});
  const withSetting = (GRAVATAR) => fingerprintOf({ ...config, GRAVATAR });
  expect(withSetting(true)).not.toBe(withSetting(false));
});

it('gives instances that differ only in where they run the same fingerprint', () => {
  const elsewhere = { PORT: 1, HOST: '::1', DATABASE_URL: 'postgres://a:b@replica/blog' };
  expect(fingerprintOf(parseConfig(elsewhere))).toBe(fingerprintOf(parseConfig({})));
});
