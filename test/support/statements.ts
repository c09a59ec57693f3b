import { tracingChannel } from 'node:diagnostics_channel';

// The server's own upkeep, which runs on timers whatever the requests are.
const UPKEEP =
  /^select$|pg_notify\(\$1, \$2\)|event_counter|from "events"|^delete from|min\("sort_date"\)/;

async function record(moment, work) {
  const statements = [];
  const handlers = { [moment]: (query) => statements.push(query) };
  const channel = tracingChannel('postgres:query');
  channel.subscribe(handlers);
  try {
    await work();
  } finally {
    channel.unsubscribe(handlers);
  }
  return statements;
}

/** The SQL statements that this process sends while `work` runs, as the driver reports them. */
export async function recordStatements(work) {
  return (await record('asyncEnd', work)).filter(({ query }) => !UPKEEP.test(query));
}

/** How many statements this process starts while `work` runs, its upkeep included. */
export async function countAllStatements(work) {
  return (await record('start', work)).length;
}
