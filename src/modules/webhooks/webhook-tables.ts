import { bigint, index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { time } from '../../platform/db/columns.ts';

/** Each receiver's position in `events`. `id` is a digest, because a URL may contain a secret. */
export const webhookReceivers = pgTable('webhook_receivers', {
  id: uuid().primaryKey(),
  position: bigint({ mode: 'number' }).notNull(),
  /** The only instance that may send until `leasedUntil`. That time also shows the last use. */
  sender: uuid(),
  leasedUntil: time().notNull().defaultNow(),
});

export const webhookDeliveries = pgTable(
  'webhook_deliveries',
  {
    id: uuid().primaryKey().defaultRandom(),
    receiverId: uuid()
      .notNull()
      .references(() => webhookReceivers.id, { onDelete: 'cascade' }),
    eventNumber: bigint({ mode: 'number' }).notNull(),
    body: text().notNull(),
    attempts: integer().notNull().default(0),
    createdAt: time().notNull().defaultNow(),
    nextAttemptAt: time().notNull().defaultNow(),
  },
  (t) => [index('webhook_deliveries_due').on(t.receiverId, t.nextAttemptAt, t.eventNumber)],
);
