import { randomUUID } from 'node:crypto';
import { and, eq, type SQL, sql } from 'drizzle-orm';
import { emailKey } from '../../domain/email.ts';
import type { Role } from '../../domain/enums.ts';
import { toImage } from '../../domain/image.ts';
import type { List } from '../../domain/paging.ts';
import type { PasswordHash } from '../../domain/password.ts';
import type { Slug } from '../../domain/slug.ts';
import { sortName } from '../../domain/text.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import { findFreeSlug } from '../../platform/db/slugs.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import {
  type IdsParams,
  isAnyOf,
  opaqueIds,
  type Params,
  prepare,
  query,
} from '../../platform/db/statement.ts';
import { comments } from '../comments/comment-tables.ts';
import { isPublished, isPublishedPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { AuthorVisibility } from './author-policy.ts';
import { authors } from './author-tables.ts';
import { Author, type Ranking, RANKINGS } from './author.ts';

const columns = {
  id: authors.id,
  createdAt: authors.createdAt,
  updatedAt: authors.updatedAt,
  slug: authors.slug,
  name: authors.name,
  email: authors.email,
  role: authors.role,
  bio: authors.bio,
  website: authors.website,
  avatarUrl: authors.avatarUrl,
  avatarAlt: authors.avatarAlt,
};

type Row = Pick<typeof authors.$inferSelect, keyof typeof columns>;

// "offset 0" keeps each test a probe of one author's rows, and not a hash of the whole table.
const isVisibleAuthor = (p: Params<AuthorVisibility>) => sql`(${authors.role} <> 'MEMBER'
  or ${p.everyone} or ${authors.id} = ${p.self}
  or exists (select from ${posts} where ${posts.authorId} = ${authors.id} and ${isPublished} offset 0)
  or exists (select from ${comments} join ${posts} on ${posts.id} = ${comments.postId}
    where ${comments.authorId} = ${authors.id} and ${comments.status} = 'APPROVED' and ${isPublished}
    offset 0))`;

const isInRanking = (
  p: Params<{ from: number; below: number }>,
) => sql`(select count(*) from ${posts}
  where ${posts.authorId} = ${authors.id} and ${isPublishedPost})
  <@ int8range(${p.from}, ${p.below})`;

const select = (where: SQL | undefined) => query.select(columns).from(authors).where(where);
const byIds = prepare((p: IdsParams) => select(isAnyOf(authors.id, p.ids)));
const visibleByIds = prepare((p: Params<AuthorVisibility & { ids: readonly number[] }>) =>
  select(and(isAnyOf(authors.id, p.ids), isVisibleAuthor(p))),
);
const visibleBySlugs = prepare((p: Params<AuthorVisibility & { slugs: readonly Slug[] }>) =>
  select(and(isAnyOf(authors.slug, p.slugs), isVisibleAuthor(p))),
);

const keeping = (skipLocked?: true) =>
  prepare((p: IdsParams) =>
    query
      .select({ id: authors.id })
      .from(authors)
      .where(isAnyOf(authors.id, opaqueIds(p.ids)))
      .for('key share', skipLocked && { skipLocked }),
  );
const keep = { wait: keeping(), skip: keeping(true) };

export interface Account {
  readonly author: Author;
  readonly passwordHash: PasswordHash | null;
}

export class AuthorRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Whatever their role: for the author of a post or comment that the viewer already has. */
  async byIds(ids: readonly number[]): Promise<Author[]> {
    return (await this.runner.run(byIds({ ids }))).map(toAuthor);
  }

  /**
   * Keeps authors from being deleted until the transaction ends, and gives their ids. One whom
   * another transaction is deleting or changing is waited for, or left out.
   */
  async keep(ids: readonly number[], ifLocked: 'wait' | 'skip'): Promise<number[]> {
    if (ids.length === 0) return [];
    return (await this.runner.run(keep[ifLocked]({ ids }))).map((row) => row.id);
  }

  async visibleByIds(visibility: AuthorVisibility, ids: readonly number[]): Promise<Author[]> {
    return (await this.runner.run(visibleByIds({ ...visibility, ids }))).map(toAuthor);
  }

  async visibleBySlugs(visibility: AuthorVisibility, slugs: readonly Slug[]): Promise<Author[]> {
    return (await this.runner.run(visibleBySlugs({ ...visibility, slugs }))).map(toAuthor);
  }

  list(roles: readonly Role[], ranking: Ranking | null): List<Author> {
    return new KeysetList(this.runner, {
      shape: `authors ${ranking !== null}`,
      build: (p) => ({
        columns: { ...columns, sortName: authors.sortName },
        from: authors,
        where: and(isAnyOf(authors.role, p.roles), ranking ? isInRanking(p) : undefined),
        key: authors.sortName,
        id: authors.id,
        descending: false,
      }),
      values: { roles, ...RANKINGS[ranking ?? 'LOW'] },
      toNode: toAuthor,
      positionOf: (row: Row & { sortName: string }) => ({ key: row.sortName, id: row.id }),
    });
  }

  accountByEmail(email: string): Promise<Account | null> {
    return this.#account(eq(authors.emailKey, emailKey(email)));
  }

  accountById(id: number): Promise<Account | null> {
    return this.#account(eq(authors.id, id));
  }

  /**
   * Until the transaction ends, nobody else changes the author. With `toDelete`, nobody adds anything
   * of theirs either, which means waiting for all who are doing so, such as a long import.
   */
  async lock(id: number, { toDelete = false } = {}): Promise<Author | null> {
    const strength = toDelete ? 'update' : 'no key update';
    const row = await this.runner.first(select(eq(authors.id, id)).for(strength));
    return row && toAuthor(row);
  }

  /** Transactions that ask this take turns, so two cannot each count on the other's admin. */
  async hasOtherAdmin(id: number): Promise<boolean> {
    await this.runner.lock('admins');
    const other = select(sql`${authors.role} = 'ADMIN' and ${authors.id} <> ${id}`).limit(1);
    return (await this.runner.first(other)) !== null;
  }

  async isEmpty(): Promise<boolean> {
    return (await this.runner.first(select(undefined).limit(1))) === null;
  }

  async hasSlug(slug: Slug): Promise<boolean> {
    return (await this.runner.first(select(eq(authors.slug, slug)))) !== null;
  }

  freeSlug(wanted: Slug): Promise<Slug> {
    return findFreeSlug(this.runner, authors.slug, wanted);
  }

  nextId(): Promise<number> {
    return this.runner.nextId(authors);
  }

  async insert(author: Author, passwordHash: PasswordHash | null): Promise<void> {
    const row = { ...toAuthorRow(author), id: author.id, uid: randomUUID(), passwordHash };
    await this.runner.run(query.insert(authors).values(row));
  }

  async update(author: Author): Promise<void> {
    await this.runner.run(
      query.update(authors).set(toAuthorRow(author)).where(eq(authors.id, author.id)),
    );
  }

  async setPassword(id: number, passwordHash: PasswordHash): Promise<void> {
    await this.runner.run(query.update(authors).set({ passwordHash }).where(eq(authors.id, id)));
  }

  async delete(id: number): Promise<void> {
    await this.runner.run(query.delete(authors).where(eq(authors.id, id)));
  }

  async #account(where: SQL): Promise<Account | null> {
    const row = await this.runner.first(
      query
        .select({ ...columns, passwordHash: authors.passwordHash })
        .from(authors)
        .where(where),
    );
    return row && { author: toAuthor(row), passwordHash: row.passwordHash };
  }
}

function toAuthor(row: Row): Author {
  return new Author(Object.assign(row, { avatar: toImage(row.avatarUrl, row.avatarAlt) }));
}

export function toAuthorRow(author: Author): Omit<typeof authors.$inferInsert, 'id' | 'uid'> {
  const { createdAt, updatedAt, slug, name, email, role, bio, website, avatar } = author;
  return {
    createdAt,
    updatedAt,
    slug,
    name,
    email,
    role,
    bio,
    website,
    sortName: sortName(name),
    emailKey: email && emailKey(email),
    avatarUrl: avatar?.url ?? null,
    avatarAlt: avatar?.alt ?? null,
  };
}
