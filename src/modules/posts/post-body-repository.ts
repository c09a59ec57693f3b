import type { RenderedPost } from '../../content/source.ts';
import { insertRows } from '../../platform/db/bulk-inserter.ts';
import { sql } from '../../platform/db/drizzle.ts';
import { type TextRow, textWithin, toTexts } from '../../platform/db/long-texts.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query, Statement } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { toHtmlRow } from './post-rows.ts';
import { postHtml } from './post-tables.ts';

const { postId, html, highlightedHtml, headings } = postHtml;

export interface BodyKey {
  readonly id: number;
  readonly part: 'html' | 'highlightedHtml' | 'headings';
}

const part = sql`case part when 'html' then ${html} when 'headings' then ${headings}
  else coalesce(${highlightedHtml}, ${html}) end`;

const texts = prepare(
  (p: Params<{ ids: number[]; parts: string[]; maxBytes: number }>) => sql<TextRow>`
    select place::int - 1 as key, ${textWithin(part, p.maxBytes)} as text
    from unnest(${p.ids}::int[], ${p.parts}::text[]) with ordinality wanted (post_id, part, place)
    join ${postHtml} using (post_id)`,
);

/** Stores what the current version of each post was rendered to. */
export class PostBodyRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** See `toTexts` for the result. */
  async texts(keys: readonly BodyKey[], maxBytes: number): Promise<(string | null)[] | null> {
    const values = { ids: keys.map((key) => key.id), parts: keys.map((key) => key.part), maxBytes };
    return toTexts([...keys.keys()], await this.runner.run(texts(values)));
  }

  /**
   * Serializes the writes to these posts' content and search index, without blocking comments. Take
   * this lock before the lock on a post.
   */
  async lock(tx: Transaction, ids: readonly number[]): Promise<void> {
    const rows = query.select({ postId }).from(postHtml).where(isAnyOf(postId, ids));
    await tx.run(rows.orderBy(postId).for('update'));
  }

  async set(tx: Transaction, bodies: readonly (RenderedPost & { id: number })[]): Promise<void> {
    const rows = bodies.map((body) => toHtmlRow(body.id, body));
    const upsert = sql`${insertRows(postHtml, rows)} on conflict (post_id) do update
      set (html, highlighted_html, headings, render_version) =
        (excluded.html, excluded.highlighted_html, excluded.headings, excluded.render_version)`;
    await tx.run(Statement.of(upsert, true));
  }
}
