import { emailKey } from '../../domain/email.ts';
import { toImage } from '../../domain/image.ts';
import { sortName } from '../../domain/text.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { type SQL, sql } from '../../platform/db/drizzle.ts';
import type { Params } from '../../platform/db/statement.ts';
import { comments } from '../comments/comment-tables.ts';
import { hasCoauthor, isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { AuthorVisibility } from './author-policy.ts';
import { authors } from './author-tables.ts';
import { Author } from './author.ts';

export const authorColumns = columnsExcept(authors, 'uid', 'sortName', 'emailKey', 'passwordHash');

export type AuthorRow = Pick<typeof authors.$inferSelect, keyof typeof authorColumns>;

export function toAuthor(row: AuthorRow): Author {
  return new Author(
    Object.assign(row, { avatar: toImage(row.avatarUrl, row.avatarAlt, row.avatarCaption) }),
  );
}

export function toAuthorRow(author: Author): Omit<typeof authors.$inferInsert, 'uid'> {
  const { avatar, ...fields } = author;
  return {
    ...fields,
    sortName: sortName(author.name),
    emailKey: author.email && emailKey(author.email),
    avatarUrl: avatar?.url ?? null,
    avatarAlt: avatar?.alt ?? null,
    avatarCaption: avatar?.caption ?? null,
  };
}

// "offset 0" makes each subquery look up one author's rows, instead of hashing the whole table.
export const isPublicAuthor = sql`(${authors.role} <> 'MEMBER'
  or exists (select from ${posts} where ${posts.authorId} = ${authors.id} and ${isPublished} offset 0)
  or exists (select from ${posts} where ${hasCoauthor(authors.id)} and ${isPublished} offset 0)
  or exists (select from ${comments} join ${posts} on ${posts.id} = ${comments.postId}
    where ${comments.authorId} = ${authors.id} and ${comments.status} = 'APPROVED' and ${isPublished}
    offset 0))`;

export function isVisibleAuthor(p: Params<AuthorVisibility>): SQL {
  return sql`(${p.everyone} or ${authors.id} = ${p.self} or ${isPublicAuthor})`;
}
