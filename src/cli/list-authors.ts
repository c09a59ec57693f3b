import { OPERATOR } from '../domain/actor.ts';
import { NO_ID } from '../domain/entity.ts';
import { ROLES } from '../domain/enums.ts';
import { LIMITS } from '../domain/limits.ts';
import { parsePage } from '../domain/paging.ts';
import type { AuthorService } from '../modules/authors/author-service.ts';
import type { Author } from '../modules/authors/author.ts';
import { printableLine } from './terminal.ts';

type ListedAuthor = Pick<Author, 'name' | 'email' | 'role'>;

/** Lists everyone who has an account, including members, ordered by name. */
export async function listAuthors(authors: AuthorService): Promise<ListedAuthor[]> {
  const list = authors.list(OPERATOR, { role: ROLES });
  const listed: ListedAuthor[] = [];
  let after: string | null = null;
  do {
    const [page] = await list.pages([NO_ID], parsePage({ first: LIMITS.pageSize, after }, 'name'));
    for (const { name, email, role } of page?.nodes ?? []) listed.push({ name, email, role });
    after = page?.hasNextPage ? page.cursorAt(-1) : null;
  } while (after !== null);
  return listed;
}

/** Formats one line per author. The name is last, so that its width cannot misalign a column. */
export function authorTable(authors: readonly ListedAuthor[]): string {
  const rows = [
    { role: 'Role', email: 'E-mail', name: 'Name' },
    ...authors.map(({ name, email, role }) => ({
      role: role.toLowerCase(),
      email: printableLine(email ?? '-'),
      name: printableLine(name),
    })),
  ];
  const widthOf = (column: 'role' | 'email') =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0);
  const [roleWidth, emailWidth] = [widthOf('role'), widthOf('email')];
  return rows
    .map(
      ({ role, email, name }) => `${role.padEnd(roleWidth)}  ${email.padEnd(emailWidth)}  ${name}`,
    )
    .join('\n');
}
