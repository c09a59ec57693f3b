// The queue lives outside the screen, so that uploads go on while another screen is open.
import { refetch } from '../api/client.ts';
import { messageOf } from '../api/errors.ts';
import { Store } from '../api/store.ts';
import { uploadFile } from '../api/upload.ts';
import { countOf } from '../ui/count-of.ts';
import { toast } from '../ui/toasts.tsx';

/** A browser opens six connections to a server, and the screens need some of them. */
const MAX_PARALLEL_UPLOADS = 3;

interface QueuedUpload {
  readonly id: number;
  readonly file: File;
  readonly state: 'waiting' | 'sending' | 'failed';
  /** 0 to 1. */
  readonly progress: number;
  readonly problem?: string;
}

/** An upload leaves once it is in the library. One that has failed stays until it is dismissed. */
export const uploads = new Store<readonly QueuedUpload[]>([]);

let lastId = 0;
let outcomes = { done: 0, failed: 0 };

export function addUploads(files: readonly File[]): void {
  const added = files.map((file): QueuedUpload => ({
    id: ++lastId,
    file,
    state: 'waiting',
    progress: 0,
  }));
  uploads.set([...uploads.get(), ...added]);
  startWaitingUploads();
}

export function retryUpload(id: number): void {
  update(id, { state: 'waiting', progress: 0 });
  startWaitingUploads();
}

export function dismissUpload(id: number): void {
  uploads.set(uploads.get().filter((it) => it.id !== id));
}

function update(id: number, fields: Partial<QueuedUpload>) {
  uploads.set(uploads.get().map((it) => (it.id === id ? { ...it, ...fields } : it)));
}

function startWaitingUploads() {
  const inState = (state: QueuedUpload['state']) =>
    uploads.get().filter((it) => it.state === state);
  const freeSlots = MAX_PARALLEL_UPLOADS - inState('sending').length;
  for (const upload of inState('waiting').slice(0, freeSlots)) void sendUpload(upload);
  if (inState('sending').length > 0) return addEventListener('beforeunload', askBeforeLeaving);
  removeEventListener('beforeunload', askBeforeLeaving);
  reportOutcomes();
}

async function sendUpload({ id, file }: QueuedUpload) {
  update(id, { state: 'sending' });
  try {
    await uploadFile(file, (progress) => update(id, { progress }));
    outcomes.done++;
    await refetch();
    dismissUpload(id);
  } catch (error) {
    outcomes.failed++;
    update(id, { state: 'failed', problem: messageOf(error) });
  }
  startWaitingUploads();
}

function reportOutcomes() {
  const { done, failed } = outcomes;
  outcomes = { done: 0, failed: 0 };
  if (failed > 0) toast(`${countOf(failed, 'file')} could not be uploaded.`, { isError: true });
  else if (done > 0) toast(`Uploaded ${countOf(done, 'file')}.`);
}

function askBeforeLeaving(event: BeforeUnloadEvent) {
  event.preventDefault();
}
