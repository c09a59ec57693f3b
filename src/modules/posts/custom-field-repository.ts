import { eq } from '../../platform/db/drizzle.ts';
import { selectTexts, toTexts } from '../../platform/db/long-texts.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { type CustomField, toCustomFields } from './custom-fields.ts';
import { postFields } from './post-tables.ts';

const texts = selectTexts(postFields.postId, postFields.fields);

export class CustomFieldRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Each post's fields as JSON. See `toTexts` for the result. */
  async texts(ids: readonly number[], maxBytes: number): Promise<(string | null)[] | null> {
    return toTexts(ids, await this.runner.run(texts({ ids, maxBytes })));
  }

  async ofPost(tx: Transaction, postId: number): Promise<CustomField[]> {
    const row = await tx.first(
      query.select().from(postFields).where(eq(postFields.postId, postId)),
    );
    return toCustomFields(row?.fields);
  }

  async set(tx: Transaction, postId: number, fields: readonly CustomField[]): Promise<void> {
    await tx.run(query.delete(postFields).where(eq(postFields.postId, postId)));
    if (fields.length === 0) return;
    await tx.run(query.insert(postFields).values({ postId, fields: JSON.stringify(fields) }));
  }
}
