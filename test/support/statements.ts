import { tracingChannel } from 'node:diagnostics_channel';

// The statements of the server's background tasks, which run on timers and not for a request.
// They also read the site's settings, as a request does only after a change.
const BACKGROUND =
  /^select$|pg_notify\(\$1, \$2\)|event_counter|from "events"|^delete from|min\(("sort_date"|position)\)|job_queues|queued_jobs|render_version|"address_history"|"trashed_at" <=|s3_unused_objects|distinct media_id|spam_examples|"spam_since" <=/;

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
  // The driver reports the check of the event listener with no text.
  return (await record('asyncEnd', work)).filter(({ query }) => query && !BACKGROUND.test(query));
}

/** How many statements this process starts while `work` runs, including background ones. */
export async function countAllStatements(work) {
  return (await record('start', work)).length;
}
