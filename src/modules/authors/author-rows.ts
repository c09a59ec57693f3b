import { emailKey } from '../../domain/email.ts';
import { toImage } from '../../domain/image.ts';
import { sortName } from '../../domain/text.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { authors } from './author-tables.ts';
import { Author } from './author.ts';

export const authorColumns = columnsExcept(authors, 'uid', 'sortName', 'emailKey', 'passwordHash');

export type AuthorRow = Pick<typeof authors.$inferSelect, keyof typeof authorColumns>;

export function toAuthor(row: AuthorRow): Author {
  return new Author(Object.assign(row, { avatar: toImage(row.avatarUrl, row.avatarAlt) }));
}

export function toAuthorRow(author: Author): Omit<typeof authors.$inferInsert, 'uid'> {
  const { avatar, ...fields } = author;
  return {
    ...fields,
    sortName: sortName(author.name),
    emailKey: author.email && emailKey(author.email),
    avatarUrl: avatar?.url ?? null,
    avatarAlt: avatar?.alt ?? null,
  };
}
