import type { IncomingMessage } from 'node:http';
import { finished, PassThrough, type Readable } from 'node:stream';
import { HttpError } from './http-error.ts';

/** What came with the file: the form's other fields, or the URL's parameters. */
interface UploadFields {
  readonly name: string;
  readonly fields: ReadonlyMap<string, string>;
}

type Consume = (bytes: AsyncIterable<Buffer>) => Promise<void>;

/** The most that a form may have besides its file. */
export const MAX_FORM_BYTES = 256 * 1024;
const MAX_FIELD_BYTES = 16 * 1024;

export function isForm({ headers }: IncomingMessage): boolean {
  return /^multipart\/form-data\b/i.test(headers['content-type'] ?? '');
}

/**
 * Streams a file into `consume`. It is the field `file` of a form, or else the whole body, named by
 * `?name=`. Throws an `HttpError` for a request that is malformed or broken off.
 */
export async function readUpload(
  request: IncomingMessage,
  maxBytes: number,
  consume: Consume,
): Promise<UploadFields> {
  const fields = new Map(new URLSearchParams(/\?.*/.exec(request.url ?? '')?.[0]));
  if (isForm(request)) return readForm(request, fields, maxBytes, consume);
  const name = fields.get('name');
  if (!name?.trim()) {
    throw new HttpError(
      400,
      'Name the file with ?name=photo.jpg, or send it as the field "file" of multipart/form-data.',
    );
  }
  // Leaving a loop over the request itself would close the connection before the answer.
  const body = new PassThrough().on('error', () => {});
  finished(request, (error) => error && body.destroy(interruptedError()));
  await consume(request.pipe(body));
  return { name, fields };
}

async function readForm(
  request: IncomingMessage,
  fields: Map<string, string>,
  maxBytes: number,
  consume: Consume,
): Promise<UploadFields> {
  const form = await openForm(request);
  let file: { name: string; stream: Readable; consumed: Promise<void> } | undefined;
  try {
    await new Promise<void>((resolve, reject: (error: Error) => void) => {
      const refuse = (message: string) => reject(new HttpError(400, message));
      const onError = () => refuse('The form is malformed or cut off.');
      form.on('field', (name, value) => fields.set(name, value));
      form.on('file', (field, stream, name: string | undefined) => {
        stream.on('error', onError);
        if (field !== 'file') return refuse('The file must be in the field "file".');
        if (file) return refuse('Send one file in each request.');
        // Browsers and curl write a quote in the name like this.
        file = { name: name?.replaceAll('%22', '"') ?? '', stream, consumed: consume(stream) };
        file.consumed.catch(reject);
      });
      form.on('error', onError).on('finish', resolve);
      finished(request, (error) => error && reject(interruptedError()));
      let received = 0;
      request.pipe(form);
      request.on('data', ({ length }: Buffer) => {
        // The allowance is doubled, so that `consume` is the first to refuse a file that is too large.
        received += length;
        if (received > 2 * (maxBytes + MAX_FORM_BYTES))
          refuse('The form has too much besides its file.');
      });
    });
  } catch (error) {
    file?.stream.destroy();
    await file?.consumed.catch(() => {});
    throw error;
  }
  if (!file) throw new HttpError(400, 'The form has no file in the field "file".');
  await file.consumed;
  return { name: fields.get('name') || file.name, fields };
}

async function openForm({ headers }: IncomingMessage) {
  const { Busboy } = await import('@fastify/busboy');
  try {
    const limits = { fields: 20, fieldSize: MAX_FIELD_BYTES };
    return new Busboy({ headers: { 'content-type': headers['content-type'] ?? '' }, limits });
  } catch {
    throw new HttpError(400, 'The Content-Type of the form names no boundary.');
  }
}

function interruptedError(): HttpError {
  return new HttpError(400, 'The upload was broken off.');
}
