import type { Clock } from '../../domain/clock.ts';
import type { EventStream } from '../events/event-stream.ts';
import type { Logger } from '../system/logger.ts';
import { BackgroundTask } from './background-task.ts';

/** Work that runs at start-up, then at least once an hour. */
export interface ScheduledTask {
  /** The name for log messages, as in "Pruning failed, and is retried." */
  readonly name: string;
  /** May return the milliseconds until it should run again. */
  run(): Promise<number | void>;
  /** The types of the events that make it run immediately. */
  readonly wakesOn?: readonly string[];
}

export function startTask(
  scheduled: ScheduledTask,
  parts: { readonly stream: EventStream; readonly log: Logger; readonly clock: Clock },
): BackgroundTask {
  const { name, wakesOn } = scheduled;
  const task = new BackgroundTask(name, async () => (await scheduled.run()) ?? Infinity, parts);
  if (wakesOn) parts.stream.on('event', ({ data }) => wakesOn.includes(data.type) && task.wake());
  task.wake();
  return task;
}
