import { resolve } from 'node:path';
import type { App } from '../app.ts';
import type { Config } from '../config.ts';
import { ExplainedError } from '../domain/errors.ts';
import { readMigrations } from '../platform/db/migrate.ts';

/** Names the blog's location after the word "in". It omits the URL, which may hold a password. */
export function blogLocation({ DATABASE_URL, DATA_DIR }: Config): string {
  return DATABASE_URL ? 'the database that DATABASE_URL names' : resolve(DATA_DIR);
}

/** Returns advice for when the command was pointed at the wrong place. */
export function locationAdvice({ DATABASE_URL }: Config): string {
  return DATABASE_URL
    ? 'check DATABASE_URL'
    : "name your blog's folder with --data-dir, or set DATABASE_URL";
}

export function noBlogError(config: Config): ExplainedError {
  return new ExplainedError(
    `There is no blog in ${blogLocation(config)}: ${locationAdvice(config)}.`,
  );
}

/** Whether opening the app created the blog. If several processes start at once, only one does. */
export function isNewBlog(app: App): boolean {
  return app.migrationsApplied === readMigrations().length;
}

export function newBlogNotice(config: Config): string {
  return `Made a new blog in ${blogLocation(config)}.`;
}

export function emptyBlogNotice(config: Config): string {
  return `The blog in ${blogLocation(config)} is empty.`;
}
