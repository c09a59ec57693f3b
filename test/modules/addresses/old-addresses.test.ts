import fc from 'fast-check';
import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { runs } from '../../support/random-runs.ts';
import { diceOf } from '../../support/selection-writer.ts';
import { createCopy, editPost, routesOf } from '../../support/site.ts';

const STEPS = runs(35);
const PATTERNS = [
  '/posts/{slug}',
  '/{slug}',
  '/{year}/{month}/{day}/{slug}/',
  '/{year}/{slug}.html',
  '/{slug}-{day}',
  '/tags/{slug}',
];
const ZONES = ['UTC', 'Asia/Tokyo', 'America/Los_Angeles', 'Pacific/Kiritimati'];
// The zone changes the day of each of these, and the year of some.
const DATES = [
  '2020-12-31T20:00:00Z',
  '2021-01-01T03:00:00Z',
  '2022-06-30T12:00:00Z',
  '2023-03-01T00:30:00Z',
];
const SLUGS = ['alder', 'birch', 'größe', '日本語', 'elm', 'fir', 'oak', 'yew'];

const pathOf = (url) => url.replace('https://blog.example', '');

it.each([1, 2, 3])(
  'leads every address that a public post ever had to it in one step: seed %i',
  async (seed) => {
    const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 });
    const { pick } = diceOf(numbers);
    const blog = await startBlog();
    const admin = await blog.as('ADMIN');
    const posts = [];
    for (const kind of ['POST', 'POST', 'PAGE']) {
      posts.push({
        ...(await admin.createPost({ kind })),
        addresses: new Set(),
        aliases: new Set(),
      });
    }

    const changes = [
      (post) => admin.outcome('updatePost', { id: post.id, input: { slug: pick(SLUGS) } }),
      ({ id }) => admin.outcome('publishPost', { id, at: pick(DATES) }),
      ({ id }) => admin.outcome('publishPost', { id }),
      ({ id }) => admin.outcome(pick(['unpublishPost', 'untrashPost', 'untrashPost']), { id }),
      () =>
        admin.outcome('updateSite', {
          input: { [pick(['postPath', 'pagePath'])]: pick(PATTERNS) },
        }),
      () => admin.outcome('updateSite', { input: { timeZone: pick(ZONES) } }),
      async (post) => {
        if (!post.isPublic) return 'SKIPPED';
        const copy = await createCopy(admin, post);
        await editPost(admin, copy, { slug: `copy-${numbers.next().value}` });
        return admin.outcome('publishPost', copy);
      },
      async ({ id }) => {
        for (const name of ['trashPost', 'untrashPost']) await admin.must(name, { id });
        return admin.outcome('publishPost', { id });
      },
      // A rule wins over a former address, so rules connect only addresses of one post. Many would loop.
      ...Array(3).fill(async (post) => {
        const known = [...post.addresses, ...post.aliases];
        const from = pick([`/rule/${numbers.next().value}`, pick(known)]);
        const outcome = await admin.outcome('setRedirect', { from, to: pick(known) });
        if (outcome === 'OK') post.aliases.add(from);
        return outcome;
      }),
    ];

    const outcomes = [];
    let redirected = 0;
    for (let step = 0; step <= STEPS; step++) {
      for (const post of posts) {
        const { post: seen } = await blog.guest.query(`{ post(id: "${post.id}") { url slug } }`);
        post.isPublic = seen !== null;
        if (seen) post.addresses.add(pathOf(seen.url));
        const paths = [...new Set([...post.addresses, ...post.aliases])];
        const expected = (path) => {
          if (!seen) return '404';
          return path === pathOf(seen.url) ? `Post ${seen.slug}` : `308 ${pathOf(seen.url)}`;
        };
        expect(await routesOf(blog.guest, paths), `step ${step}: ${paths}`).toEqual(
          paths.map(expected),
        );
        if (seen) redirected += paths.length - 1;
      }
      outcomes.push(await pick(changes)(pick(posts)));
    }
    expect(redirected).toBeGreaterThan(5 * STEPS);
    expect(outcomes).toContain('INVALID');
  },
);
