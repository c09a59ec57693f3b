import { time } from '../../platform/db/columns.ts';
import { bigint, pgTable, uuid } from '../../platform/db/drizzle.ts';

/** Each receiver's position in `events`. `id` is a digest, because a URL may contain a secret. */
export const webhookReceivers = pgTable('webhook_receivers', {
  id: uuid().primaryKey(),
  position: bigint({ mode: 'number' }).notNull(),
  /** When an instance that is configured with the receiver last looked for events. */
  usedAt: time().notNull().defaultNow(),
});
