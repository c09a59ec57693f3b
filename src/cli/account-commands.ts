import { type Command, InvalidArgumentError } from 'commander';
import type { App } from '../app.ts';
import { OPERATOR, type SignedIn } from '../domain/actor.ts';
import { parseEmail } from '../domain/email.ts';
import { type Role, ROLES } from '../domain/enums.ts';
import { ExplainedError } from '../domain/errors.ts';
import { parseFields } from '../domain/fields.ts';
import { parsePassword } from '../domain/password.ts';
import { readSlug } from '../domain/slug.ts';
import { parseName } from '../domain/text.ts';
import { authorVisibility } from '../modules/authors/author-policy.ts';
import type { NewAuthor } from '../modules/authors/author-service.ts';
import { blogLocation, emptyBlogNotice } from './blog-location.ts';
import { authorTable, listAuthors } from './list-authors.ts';
import { askForPassword, readPassword } from './password-input.ts';
import { printable, printNotice } from './terminal.ts';
import { configOf, requireDatabase, withExistingBlog, withNewOrExistingBlog } from './with-app.ts';

const ROLE_NAMES = ROLES.join(', ').toLowerCase();
const PASSWORD_STDIN = ['--password-stdin', 'read the password from standard input'] as const;

function parseRole(name: string): Role {
  const role = ROLES.find((each) => each === name.toUpperCase());
  if (!role) throw new InvalidArgumentError(`Choose one of: ${ROLE_NAMES}.`);
  return role;
}

interface AddOptions {
  name: string;
  email: string;
  role?: Role;
  passwordStdin?: boolean;
}

export function addAccountCommands(program: Command): void {
  const author = program.command('author').description('manage accounts');

  author
    .command('add')
    .description('make an author; without a password they use tokens only')
    .requiredOption('--name <name>', 'their public name')
    .requiredOption('--email <address>', 'their e-mail address')
    .option('--role <role>', `one of: ${ROLE_NAMES} (default: writer)`, parseRole)
    .option(...PASSWORD_STDIN)
    .action(addAuthor);

  author
    .command('list')
    .description('show the name, e-mail address and role of everyone with an account')
    .option('--json', 'give the list as JSON')
    .action(printAuthors);

  author
    .command('update')
    .description("change an author's e-mail address or role, as after an import")
    .requiredOption('--slug <slug>', 'the slug in their address')
    .option('--email <address>', 'their new e-mail address')
    .option('--role <role>', `one of: ${ROLE_NAMES}`, parseRole)
    .action(updateAuthor);

  author
    .command('password')
    .description("set an author's password and end their sessions")
    .requiredOption('--email <address>', 'their e-mail address')
    .option(...PASSWORD_STDIN)
    .action(setPassword);

  author
    .command('link')
    .description('print a link with which an author sets their password; it works once, for 7 days')
    .requiredOption('--email <address>', 'their e-mail address')
    .action(createLink);

  program
    .command('token')
    .description('manage API tokens')
    .command('create')
    .description('print a new API token, and nothing else')
    .requiredOption('--email <address>', 'the e-mail address of the author that it acts as')
    .option('--name <name>', 'what it is for', 'Command line')
    .option('--read-only', 'refuse every mutation', false)
    .action(createToken);
}

async function addAuthor(options: AddOptions, command: Command): Promise<void> {
  const { name, email, role = 'WRITER', passwordStdin } = options;
  const input = { name, email, role, password: passwordStdin ? await readPassword() : null };
  const { slug } = await withNewOrExistingBlog(
    configOf(command),
    ({ services }) => services.authors.create(OPERATOR, input),
    () => checkNewAuthor(input),
  );
  console.log(`Added ${role.toLowerCase()} "${slug}".`);
}

/** Checks the rules for a new account that need no database. */
function checkNewAuthor({ name, email, password }: NewAuthor): Promise<unknown> {
  return parseFields([], {
    name: () => parseName(name),
    email: () => parseEmail(email),
    password: () => (typeof password === 'string' ? parsePassword(password) : null),
  });
}

async function printAuthors({ json }: { json?: boolean }, command: Command): Promise<void> {
  const config = configOf(command);
  const authors = await withExistingBlog(config, ({ services }) => listAuthors(services.authors));
  if (authors.length === 0) printNotice(emptyBlogNotice(config));
  console.log(json ? printable(JSON.stringify(authors, null, 2)) : authorTable(authors));
}

async function updateAuthor(
  { slug, email, role }: { slug: string; email?: string; role?: Role },
  command: Command,
): Promise<void> {
  if (email === undefined && role === undefined)
    throw new ExplainedError('There is nothing to change: give --email or --role.');
  const config = configOf(command);
  const updated = await withExistingBlog(config, async ({ repositories, services }) => {
    const slugs = [readSlug(slug)].filter((it) => it !== null);
    const [author] = await repositories.authors.visibleBySlugs(authorVisibility(OPERATOR), slugs);
    if (author) return services.authors.update(OPERATOR, author.id, { email, role });
    throw new ExplainedError(`There is no author with this slug in ${blogLocation(config)}.`);
  });
  console.log(`Updated ${updated.role.toLowerCase()} "${updated.slug}".`);
}

async function setPassword(
  { email, passwordStdin }: { email: string; passwordStdin?: boolean },
  command: Command,
): Promise<void> {
  const config = configOf(command);
  // Check first, so that nobody types a password twice for a folder with no blog.
  await requireDatabase(config);
  const password = await (passwordStdin ? readPassword() : askForPassword());
  await withExistingBlog(config, async (app) =>
    app.services.auth.setPassword((await actAs(app, email)).id, password),
  );
  console.log('The password is set, and earlier sessions are ended.');
}

async function createLink({ email }: { email: string }, command: Command): Promise<void> {
  const { link } = await withExistingBlog(configOf(command), async (app) =>
    app.services.passwordLinks.create(OPERATOR, (await actAs(app, email)).id, { send: false }),
  );
  console.log(link);
}

async function createToken(
  options: { email: string; name: string; readOnly: boolean },
  command: Command,
): Promise<void> {
  const { token } = await withExistingBlog(configOf(command), async (app) =>
    app.services.auth.createApiToken(await actAs(app, options.email), options),
  );
  console.log(token);
}

/** An unknown address may mean the wrong blog, so the error says which one was opened. */
async function actAs({ config, repositories, services }: App, email: string): Promise<SignedIn> {
  if (await repositories.authors.accountByEmail(email)) return services.auth.impersonate(email);
  throw new ExplainedError(
    `There is no author with this e-mail address in ${blogLocation(config)}: see "inkgraph author list".`,
  );
}
