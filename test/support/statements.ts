import { tracingChannel } from 'node:diagnostics_channel';

// The server's own upkeep, which runs on timers whatever the requests are.
const UPKEEP =
  /^select$|pg_notify\(\$1, \$2\)|event_counter|from "events"|^delete from|min\("sort_date"\)/;

/** The SQL statements that this process starts while `work` runs, as the driver reports them. */
export async function recordAllStatements(work) {
  const statements = [];
  const handlers = { start: (query) => statements.push(query) };
  const channel = tracingChannel('postgres:query');
  channel.subscribe(handlers);
  try {
    await work();
  } finally {
    channel.unsubscribe(handlers);
  }
  return statements;
}

/** Like `recordAllStatements`, without the server's upkeep. */
export async function recordStatements(work) {
  return (await recordAllStatements(work)).filter(({ query }) => !UPKEEP.test(query));
}
