import type { JobQueue } from '../../platform/jobs/job-queue.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { Logger } from '../../platform/system/logger.ts';
import { DeliveryQueue } from './delivery-queue.ts';
import { Receiver } from './receiver.ts';
import { type DispatcherParts, WebhookDispatcher } from './webhook-dispatcher.ts';

interface Webhooks {
  /** One for each receiver, so that a slow receiver delays no other. */
  readonly queues: readonly JobQueue[];
  readonly tasks: readonly ScheduledTask[];
}

/** Registers the receivers, and returns the background work that sends them every later write. */
export async function openWebhooks(
  urls: readonly string[],
  secret: string,
  parts: DispatcherParts & { readonly log: Logger },
): Promise<Webhooks> {
  const receivers = urls.map((url) => new Receiver(url, secret));
  const distinct = new Map(receivers.map((receiver) => [receiver.id, receiver]));
  const dispatcher = new WebhookDispatcher([...distinct.keys()], parts);
  await dispatcher.register();
  const queues = [...distinct.values()].map((receiver) => new DeliveryQueue(receiver, parts.log));
  return { queues, tasks: [dispatcher] };
}
