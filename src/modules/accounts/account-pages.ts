import { LIMITS } from '../../domain/limits.ts';

const field = (label: string, name: string, attributes: string) =>
  `<label>${label}<input name="${name}" ${attributes} required></label>`;

const EMAIL = field(
  'E-mail',
  'email',
  'inputmode="email" autocomplete="username" autocapitalize="none"',
);
const NAME = field('Name', 'name', 'autocomplete="name"');
const PASSWORD = field(
  'Password',
  'password',
  `type="password" autocomplete="new-password" minlength="${LIMITS.passwordMin}"`,
);

/**
 * The script sends the form's fields to `mutation` as its variables, with the link's token. `done`
 * then takes the form's place. `method` keeps a password out of the address if the script fails.
 */
function form(id: string, mutation: string, fields: string, button: string, done: string): string {
  return `<form id="${id}" method="post" data-mutation="${mutation}" data-done="${done}" hidden>
${fields}
<p role="alert"></p>
<button>${button}</button>
</form>`;
}

const END = '<p role="status"></p>\n<noscript><p>This page needs JavaScript.</p></noscript>';
const RESULT = '{ userErrors { message } }';
const SIGN_IN = 'You can now sign in with your e-mail address and this password.';

export const SETUP_BODY = [
  form(
    'with-token',
    `mutation ($token: String!, $name: String!, $email: String!, $password: String!) {
      result: createFirstAdmin(input: { token: $token, name: $name, email: $email, password: $password }) ${RESULT} }`,
    `<p>This blog has no admin yet. Make your account.</p>${NAME}${EMAIL}${PASSWORD}`,
    'Create the admin',
    `You are the admin of this blog. ${SIGN_IN}`,
  ),
  '<p id="without-token" hidden>Open the whole link that the server printed when it started.</p>',
  END,
].join('\n');

const FORGOTTEN = form(
  'without-token',
  `mutation ($email: String!) { result: requestPasswordReset(email: $email) ${RESULT} }`,
  `<p>If you have forgotten your password, get a link by mail.</p>${EMAIL}`,
  'Send the link',
  'If an account has this address, a link is on its way. It works for an hour.',
);

export function passwordBody({ sendsMail }: { sendsMail: boolean }): string {
  return [
    form(
      'with-token',
      `mutation ($token: String!, $password: String!) {
      result: setPassword(input: { token: $token, password: $password }) ${RESULT} }`,
      `<p>Choose one of at least ${LIMITS.passwordMin} characters.</p>${PASSWORD}`,
      'Set the password',
      `Your password is set. ${SIGN_IN}`,
    ),
    sendsMail
      ? FORGOTTEN
      : '<p id="without-token" hidden>This blog sends no mail, so ask an admin for a password link.</p>',
    END,
  ].join('\n');
}

/** The API's address is taken from the page's, so that both work under a proxy's sub-path. */
export const FORM_SCRIPT = `
const token = location.hash.slice(1);
const shown = document.getElementById(token ? 'with-token' : 'without-token');
shown.hidden = false;
shown.querySelector('input')?.focus();
addEventListener('hashchange', () => location.reload());

async function findProblems() {
  const variables = { token, ...Object.fromEntries(new FormData(shown)) };
  const response = await fetch(location.origin + location.pathname.replace(/admin\\/\\w+\\/?$/, 'graphql'), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: shown.dataset.mutation, variables }),
  });
  const { data, errors } = await response.json();
  return (errors ?? data.result.userErrors).map(({ message }) => message).join(' ');
}

shown.addEventListener('submit', async (event) => {
  event.preventDefault();
  const button = shown.querySelector('button');
  button.disabled = true;
  const problems = await findProblems().catch(() => 'The server cannot be reached. Try again.');
  button.disabled = false;
  shown.querySelector('[role=alert]').textContent = problems;
  if (problems) return;
  shown.remove();
  document.querySelector('[role=status]').textContent = shown.dataset.done;
  history.replaceState(null, '', location.pathname);
});
`;
