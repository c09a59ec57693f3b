import { beforeEach, describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { clientOf, mutation } from '../../support/client.ts';
import { aliased, times } from '../../support/queries.ts';

const settings = { RATE_LIMIT: true, SIGN_UP: 'open' };
const blog = await startBlog(settings);
const another = (more) => startBlog({ ...settings, DATABASE_URL: blog.databaseUrl, ...more });
const second = await another({ TRUST_PROXY: '192.0.2.1' });
const proxied = await another({ TRUST_PROXY: '127.0.0.1' });

const password = 'the right one';
const writer = await blog.as('WRITER', { password });
const member = await blog.as('MEMBER');
const post = await writer.createPost();

let people = 0;
const signIn = (input) => ['signIn', { input: { email: writer.email, password, ...input } }];
const guess = (input = {}) => signIn({ password: 'a wrong one', ...input });
const signUp = () => ['signUp', { input: { name: 'N', email: `${++people}@a.example`, password } }];
const comment = () => [
  'addComment',
  { input: { postId: post.id, content: 'C', guest: { name: 'G' } } },
];
const from = ({ url }, address) => clientOf(url, undefined, { 'x-forwarded-for': address });

/** Sends all at once, and counts each outcome. */
async function tally(count, attempt) {
  const counts = {};
  for (const outcome of await Promise.all(times(count, attempt))) {
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return counts;
}

beforeEach(() => blog.sql`delete from rate_limits`.then(() => {}));

describe.each([
  ['comments a minute', comment, 'OK', 60],
  ['sign-ups a minute', signUp, 'OK', 60],
  ['failed sign-ins for this e-mail address in 15 minutes', guess, 'WRONG_CREDENTIALS', 900],
])('the limit of 10 %s', (limit, call, allowed, seconds) => {
  it('holds for parallel requests to two instances, whatever address they claim', async () => {
    const attempt = (n) => from(n % 2 ? blog : second, `203.0.113.${n}`).outcome(...call());
    expect(await tally(25, attempt)).toEqual({ [allowed]: 10, RATE_LIMITED: 15 });
  });

  it('says how long to wait, and allows requests again after that time', async () => {
    await tally(10, () => blog.guest.outcome(...call()));
    const response = await second.guest.post(mutation(...call()));
    const retryAfter = Number(response.headers.get('retry-after'));
    expect(response.status).toBe(429);
    expect(retryAfter).toBeGreaterThan(0);
    expect(retryAfter).toBeLessThanOrEqual(seconds);
    expect((await response.json()).errors).toMatchObject([
      {
        message: `The limit is 10 ${limit}. Try again in ${retryAfter} seconds.`,
        extensions: { code: 'RATE_LIMITED', retryAfter },
      },
    ]);
    await blog.sql`update rate_limits set resets_at = resets_at - make_interval(secs => ${retryAfter})`;
    expect(await blog.guest.outcome(...call())).toBe(allowed);
  });

  it('counts each alias, and keeps the results of those that ran', async () => {
    const fields = times(12, (n) => `a${n}: ${mutation(...call()).slice('mutation {'.length, -1)}`);
    const response = await blog.guest.post(`mutation { ${fields} }`);
    const { errors } = await response.json();
    expect([response.status, response.headers.has('retry-after')]).toEqual([200, true]);
    expect(errors.map(({ path }) => path[0])).toEqual(['a10', 'a11']);
  });
});

describe('signing in', () => {
  it('does not count a right password, even many at once', async () => {
    await tally(9, () => blog.guest.outcome(...guess()));
    expect(await tally(15, () => blog.guest.outcome(...signIn()))).toEqual({ OK: 15 });
    expect(await blog.guest.outcome(...guess())).toBe('WRONG_CREDENTIALS');
    expect(await blog.guest.outcome(...signIn())).toBe('RATE_LIMITED');
  });

  it('counts every spelling of an e-mail as one, and does not limit other addresses', async () => {
    const email = (n) => ' '.repeat(n) + (n % 2 ? writer.email.toUpperCase() : writer.email);
    await tally(10, (n) => blog.guest.outcome(...guess({ email: email(n) })));
    expect(await blog.guest.outcome(...signIn())).toBe('RATE_LIMITED');
    expect(await from(proxied, '203.0.113.1').outcome(...signIn())).toBe('OK');
  });

  it('stops an address at 100 failures, not counting those that it refused', async () => {
    const call = `signIn(input: { email: "${writer.email}", password: "wrong" }) { token }`;
    expect((await blog.guest.send(`mutation { ${aliased(15, call)} }`)).errors).toHaveLength(5);
    const attempt = (n) => blog.guest.outcome(...guess({ email: `nobody${n}@a.example` }));
    expect(await tally(95, attempt)).toEqual({ WRONG_CREDENTIALS: 90, RATE_LIMITED: 5 });
  });

  it('counts a wrong current password too', async () => {
    const input = { currentPassword: 'a wrong one', newPassword: 'another one' };
    const attempt = () => writer.outcome('changePassword', { input });
    expect(await tally(11, attempt)).toEqual({ WRONG_CREDENTIALS: 10, RATE_LIMITED: 1 });
  });
});

describe('who is counted', () => {
  it('is a member, and not staff', async () => {
    expect(await tally(11, () => member.outcome(...comment()))).toEqual({
      OK: 10,
      RATE_LIMITED: 1,
    });
    expect(await tally(11, () => writer.outcome(...comment()))).toEqual({ OK: 11 });
  });

  it.each([
    ['each client of a listed proxy', (n) => `203.0.113.${n}`, 12],
    ['not what the client put in front', (n) => `203.0.113.${n}, 198.51.100.1`, 10],
    ['one client on any port', (n) => `203.0.113.1:${4000 + n}`, 10],
    ['one client in either notation', (n) => `${n % 2 ? '::ffff:' : ''}203.0.113.1`, 10],
    ['a whole IPv6 /64 as one', (n) => (n % 2 ? `2001:db8::${n}` : `[2001:db8::${n}]:80`), 10],
    ['each IPv6 /64 apart', (n) => `2001:db8:0:${n}::1`, 12],
    ['all that is no address as one', (n) => `nonsense-${n}`, 10],
  ])('is %s', async (_name, addressOf, allowed) => {
    const attempt = (n) => from(proxied, addressOf(n)).outcome(...comment());
    expect((await tally(12, attempt)).OK).toBe(allowed);
  });
});

it('limits how many e-mail addresses an account can test through updateAuthor', async () => {
  const [prober, admin] = [await blog.as('MEMBER'), await blog.as('ADMIN')];
  const change = (by, input) => by.outcome('updateAuthor', { id: prober.id, input });
  const taken = { email: writer.email };
  expect(await tally(120, () => change(prober, taken))).toEqual({ TAKEN: 10, RATE_LIMITED: 110 });
  expect(await change(prober, { email: 'free@a.example' })).toBe('RATE_LIMITED');
  expect(await change(prober, { email: prober.email, bio: 'Sent back as read' })).toBe('OK');
  expect(await tally(20, () => change(admin, taken))).toEqual({ TAKEN: 20 });
});
