import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog({ SIGN_UP: 'open', MODERATION: 'none' });
const { guest } = blog;
const admin = await blog.as('ADMIN');
const password = 'correct horse';

const signIn = async ({ email }, given = password) =>
  blog.withToken(
    (await guest.must('signIn', { input: { email, password: given } }, 'token')).token,
  );
const works = async (client) => !(await client.send('{ viewer { id } }')).errors;

describe('signing up and in', () => {
  it('creates a member, and resolves only that mutation field as the new member', async () => {
    const { signUp, next } = await guest
      .send(
        `mutation {
      signUp(input: { name: " Zoë ", email: "Zoe@Example.com", password: "${password}" }) {
        token expiresAt author { name slug email role }
      }
      next: createApiToken(input: { name: "x" }) { token }
    }`,
      )
      .then(({ data }) => data);
    expect(signUp.author).toEqual({
      name: 'Zoë',
      slug: 'zoë',
      email: 'Zoe@Example.com',
      role: 'MEMBER',
    });
    expect(Math.round((Date.parse(signUp.expiresAt) - Date.now()) / 86_400_000)).toBe(30);
    expect(next).toBeNull();
    expect(await works(blog.withToken(signUp.token))).toBe(true);
    expect(await works(await signIn({ email: 'zOE@example.COM' }))).toBe(true);
  });

  it('reports every problem at once, and reports an address in another letter case as taken', async () => {
    const input = { name: '', email: admin.email.toUpperCase(), password: 'short' };
    expect(await guest.problems('signUp', { input })).toEqual([
      'INVALID input.name',
      'TAKEN input.email',
      'INVALID input.password',
    ]);
  });

  it('is closed by default', async () => {
    const closed = await startBlog();
    const input = { name: 'A', email: 'a@example.com', password };
    expect(await closed.guest.outcome('signUp', { input })).toBe('FORBIDDEN');
  });

  it('gives one answer to a wrong password, an unknown address and an account with no password', async () => {
    const { email } = await blog.as('WRITER', { password });
    const answers = await Promise.all(
      [email, 'nobody@example.com', admin.email, 'not an address\0'].map((address) =>
        guest.mutate('signIn', { input: { email: address, password: 'wrong one' } }, 'token'),
      ),
    );
    expect(answers[0]).toMatchObject({ token: null, userErrors: [{ code: 'WRONG_CREDENTIALS' }] });
    expect(answers).toEqual(answers.map(() => answers[0]));
  });

  it('stores passwords as argon2id, and tokens as hashes', async () => {
    const author = await blog.as('WRITER', { password });
    const { token } = await signIn(author);
    const [row] = await blog.sql`select password_hash from authors where email = ${author.email}`;
    expect(row.password_hash).toMatch(/^\$argon2id\$/);
    const stored = JSON.stringify(await blog.sql`select * from credentials`);
    for (const secret of [token, author.token]) expect(stored).not.toContain(secret.slice(4));
  });
});

describe('ending access', () => {
  it('refuses a bad token, and never treats it as anonymous', async () => {
    const response = await blog.withToken('ink_nonsense').post('{ site { title } }');
    expect(response.status).toBe(401);
    expect(await response.json()).toEqual({
      errors: [{ message: expect.any(String), extensions: { code: 'UNAUTHENTICATED' } }],
    });
  });

  it('ends only the session that signs out, even for the rest of that request', async () => {
    const author = await blog.as('WRITER', { password });
    const [first, second] = [await signIn(author), await signIn(author)];
    const { errors } = await first.send(
      'mutation { signOut { __typename } createApiToken(input: { name: "x" }) { token } }',
    );
    expect(errors).toMatchObject([
      { path: ['createApiToken'], extensions: { code: 'UNAUTHENTICATED' } },
    ]);
    expect([await works(first), await works(second)]).toEqual([false, true]);
  });

  it('ends a session that has expired', async () => {
    const session = await signIn(await blog.as('WRITER', { password }));
    await blog.sql`update credentials set expires_at = now() - interval '1 s' where expires_at > now()`;
    expect(await works(session)).toBe(false);
  });

  it('ends every session when the password changes, and keeps API tokens', async () => {
    const author = await blog.as('WRITER', { password });
    const [first, second] = [await signIn(author), await signIn(author)];
    const wrong = { currentPassword: 'not this one', newPassword: 'x'.repeat(257) };
    expect(await first.problems('changePassword', { input: wrong })).toEqual([
      'WRONG_CREDENTIALS input.currentPassword',
      'TOO_LONG input.newPassword',
    ]);
    const input = { currentPassword: password, newPassword: 'battery staple' };
    const fresh = blog.withToken((await first.must('changePassword', { input }, 'token')).token);
    expect(await Promise.all([first, second, fresh, author].map(works))).toEqual([
      false,
      false,
      true,
      true,
    ]);
    expect(await works(await signIn(author, 'battery staple'))).toBe(true);
    await expect(signIn(author)).rejects.toThrow('WRONG_CREDENTIALS');
  });

  it('ends an API token that is revoked', async () => {
    const input = { name: 'Build', readOnly: true };
    const made = await admin.must(
      'createApiToken',
      { input },
      'token apiToken { id name readOnly }',
    );
    expect(made.apiToken).toMatchObject(input);
    expect(await works(blog.withToken(made.token))).toBe(true);
    await admin.must('revokeApiToken', { id: made.apiToken.id });
    expect(await works(blog.withToken(made.token))).toBe(false);
  });

  it('applies a new role to the next request', async () => {
    const author = await blog.as('WRITER');
    await author.createPost();
    await admin.must('updateAuthor', { id: author.id, input: { role: 'MEMBER' } });
    await expect(author.createPost()).rejects.toThrow('FORBIDDEN');
  });
});
