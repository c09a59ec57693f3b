import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { titlesOf } from '../../support/site.ts';

it("groups published posts by the site's months, with bounds that select exactly them", async () => {
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');
  for (const at of [
    '2020-12-31T15:00:00Z',
    '2020-12-31T14:59:59.999Z',
    '2020-12-10T00:00:00Z',
    '2021-03-01T07:59:59Z',
  ]) {
    await admin.must('publishPost', { id: (await admin.createPost()).id, at });
  }
  await admin.createPost({ kind: 'PAGE' });
  await admin.createPost({ publish: false });

  for (const [timeZone, expected] of [
    ['UTC', ['2021-3: 1', '2020-12: 3']],
    ['Asia/Tokyo', ['2021-3: 1', '2021-1: 1', '2020-12: 2']],
    ['America/Los_Angeles', ['2021-2: 1', '2020-12: 3']],
  ]) {
    await admin.must('updateSite', { input: { timeZone } });
    const { archive } = await blog.guest.query('{ archive { year month postCount from before } }');
    expect(archive.map(({ year, month, postCount }) => `${year}-${month}: ${postCount}`)).toEqual(
      expected,
    );
    for (const { from, before, postCount } of archive) {
      expect(
        await titlesOf(
          blog.guest,
          `filter: { publishedFrom: "${from}", publishedBefore: "${before}" }`,
        ),
      ).toHaveLength(postCount);
    }
  }
});
