const PASSWORD = 'correct horse';
const SESSION = 'token author { id }';

const tokenOf = (link) => new URL(link).hash.slice(1);

/** Makes an account of each role, each in another way. Returns their clients, and unused secrets. */
export async function addAccounts(blog) {
  const guest = blog.as();
  const accountOf = (name) => ({ name, email: `${name.toLowerCase()}@blog.example` });
  const personOf = (name, { token, author }) => ({
    ...{ ...accountOf(name), ...blog.as(token), id: author.id },
    password: PASSWORD,
  });

  const setup = { ...accountOf('Admin'), password: PASSWORD, token: blog.setupToken };
  const session = await guest.must('createFirstAdmin', { input: setup }, SESSION);
  const createToken = async (input) =>
    (await blog.as(session.token).must('createApiToken', { input }, 'token')).token;
  const admin = personOf('Admin', { ...session, token: await createToken({ name: 'Scripts' }) });
  // The language comes first, since a later change would index the posts again in the background.
  await admin.must('updateSite', {
    input: { url: 'https://harbour.example', language: 'en-GB', signUpOpen: true },
  });

  async function invite(name, role, send) {
    const input = { ...accountOf(name), role };
    const { author } = await admin.must('createAuthor', { input }, 'author { id }');
    const { link } = await admin.must('createPasswordLink', { authorId: author.id, send }, 'link');
    return tokenOf(send ? await blog.mail.linkTo(input.email, '/admin/password#') : link);
  }
  async function join(name, role, send) {
    const input = { token: await invite(name, role, send), password: PASSWORD };
    return personOf(name, await guest.must('setPassword', { input }, SESSION));
  }
  const editor = await join('Editor', 'EDITOR', true);
  const writer = await join('Writer', 'WRITER', false);
  const signUp = { ...accountOf('Member'), password: PASSWORD };
  const member = personOf('Member', await guest.must('signUp', { input: signUp }, SESSION));

  await guest.must('requestPasswordReset', { email: member.email });
  const secrets = {
    session: session.token,
    readOnlyToken: await createToken({ name: 'Front end', readOnly: true }),
    passwordTokens: [
      await invite('Invited', 'WRITER', true),
      tokenOf(await blog.mail.linkTo(member.email, '/admin/password#')),
      tokenOf(await blog.run('author', 'link', '--email', editor.email)),
    ],
  };
  return { people: { guest, admin, editor, writer, member }, secrets };
}
