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
    for (const { year, month, from, before, postCount } of archive) {
      const ofMonth = await titlesOf(blog.guest, `filter: { year: ${year}, month: ${month} }`);
      expect(ofMonth).toHaveLength(postCount);
      expect(
        await titlesOf(
          blog.guest,
          `filter: { publishedFrom: "${from}", publishedBefore: "${before}" }`,
        ),
      ).toHaveLength(postCount);
    }
  }
});

it('lists a year in the time zone of the site, within any other range of dates', async () => {
  const blog = await startBlog({ SITE_TIME_ZONE: 'Asia/Tokyo' });
  const admin = await blog.as('ADMIN');
  const dates = {
    eve: '2020-12-31T14:59:59.999Z',
    first: '2020-12-31T15:00:00Z',
    summer: '2021-07-01T00:00:00Z',
    next: '2021-12-31T15:00:00Z',
  };
  for (const [title, at] of Object.entries(dates)) {
    await admin.must('publishPost', { id: (await admin.createPost({ title })).id, at });
  }

  const expected = {
    'year: 2021': ['summer', 'first'],
    'year: 2020, month: 12': ['eve'],
    'year: 2021, publishedFrom: "2021-02-01T00:00:00Z"': ['summer'],
    'year: 2021, publishedBefore: "2021-02-01T00:00:00Z"': ['first'],
    'year: 2021, publishedFrom: "2000-01-01T00:00:00Z", publishedBefore: "2030-01-01T00:00:00Z"': [
      'summer',
      'first',
    ],
    'year: 1': [],
    'year: 9999, month: 12': [],
  };
  for (const [filter, titles] of Object.entries(expected)) {
    expect(await titlesOf(blog.guest, `filter: { ${filter} }`), filter).toEqual(titles);
  }
});

it.each([
  ['month: 5', '"month" needs "year".'],
  ['year: 0', '"year" must be 1 to 9999.'],
  ['year: 10000', '"year" must be 1 to 9999.'],
  ['year: 2021, month: 0', '"month" must be 1 to 12.'],
  ['year: 2021, month: 13', '"month" must be 1 to 12.'],
])('refuses the filter %s', async (filter, message) => {
  const blog = await startBlog();
  await expect(titlesOf(blog.guest, `filter: { ${filter} }`)).rejects.toThrow(
    message.replaceAll('"', '\\"'),
  );
});
