import { type Command, InvalidArgumentError } from 'commander';
import { OPERATOR } from '../domain/actor.ts';
import { type Role, ROLES } from '../domain/enums.ts';
import { askForPassword, readPassword } from './password-input.ts';
import { withApp } from './with-app.ts';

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
    .action(
      async ({ name, email, role = 'WRITER', passwordStdin }: AddOptions, command: Command) => {
        const password = passwordStdin ? await readPassword() : null;
        const { slug } = await withApp(command, ({ services }) =>
          services.authors.create(OPERATOR, { name, email, role, password }),
        );
        console.log(`Added ${role.toLowerCase()} "${slug}".`);
      },
    );

  author
    .command('password')
    .description("set an author's password and end their sessions")
    .requiredOption('--email <address>', 'their e-mail address')
    .option(...PASSWORD_STDIN)
    .action(async (options: { email: string; passwordStdin?: boolean }, command: Command) => {
      const password = await (options.passwordStdin ? readPassword() : askForPassword());
      await withApp(command, async ({ services: { auth } }) => {
        await auth.setPassword((await auth.impersonate(options.email)).id, password);
      });
      console.log('The password is set, and earlier sessions are ended.');
    });

  program
    .command('token')
    .description('manage API tokens')
    .command('create')
    .description('print a new API token, and nothing else')
    .requiredOption('--email <address>', 'the e-mail address of the author that it acts as')
    .option('--name <name>', 'what it is for', 'Command line')
    .option('--read-only', 'refuse every mutation', false)
    .action(
      async (options: { email: string; name: string; readOnly: boolean }, command: Command) => {
        const { token } = await withApp(command, async ({ services: { auth } }) =>
          auth.createApiToken(await auth.impersonate(options.email), options),
        );
        console.log(token);
      },
    );
}
