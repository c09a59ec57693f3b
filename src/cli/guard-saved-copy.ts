import { stat } from 'node:fs/promises';
import type { Config } from '../config.ts';
import { ExplainedError } from '../domain/errors.ts';
import type { Database } from '../platform/db/database.ts';
import { sql } from '../platform/db/drizzle.ts';
import { blogLocation, locationAdvice } from './blog-location.ts';

/** What a blog, or a saved copy of one, holds. Every post has an author. */
export interface Contents {
  readonly hasAuthors: boolean;
  readonly hasPosts: boolean;
}

/** The query names no column, so that it also works on a database of an earlier release. */
export function contentsOf({ runner }: Database): Promise<Contents> {
  return runner.one(sql<Contents>`
    select exists (select from authors) as has_authors, exists (select from posts) as has_posts`);
}

/**
 * Refuses to save a blog without posts over a file that has posts, or that has authors when the
 * blog has none. Such a blog was often created by mistake, in the wrong folder.
 */
export async function guardSavedCopy(
  config: Config,
  blog: Contents,
  path: string,
  readContents: (path: string) => Promise<Contents>,
): Promise<void> {
  if (blog.hasPosts) return;
  // If the path cannot be used, the later write reports why.
  const file = await stat(path).catch(() => null);
  if (!file?.isFile() || file.size === 0) return;

  // A file that cannot be read may be a good copy, so a wholly empty blog does not replace it.
  const saved = await readContents(path).catch(() => ({ hasAuthors: true, hasPosts: false }));
  if (saved.hasPosts || (saved.hasAuthors && !blog.hasAuthors)) {
    const state = blog.hasAuthors ? 'has no posts' : 'is empty';
    throw new ExplainedError(
      `The blog in ${blogLocation(config)} ${state}, so ${path} was not replaced: ${locationAdvice(config)}, or delete that file if this is the right blog.`,
    );
  }
}
