import { ExplainedError, RequestError } from '../../../domain/errors.ts';
import { S3Error } from '../../../platform/s3/s3-bucket.ts';

/** The store works, but lacks the bytes. They may also have been moved or deleted just now. */
export class MissingBytes extends ExplainedError {}

/** Files are in a folder in S3 for which this process has no key. */
export class NoKeyToStore extends ExplainedError {}

/** What a client is told when a store fails. `cause` says how, and is only for the operator. */
export class StoreFailure extends RequestError {
  constructor(
    override readonly cause: Error,
    /** Whether the file is gone, so that trying again cannot help. */
    readonly isLost = false,
  ) {
    const message = isLost
      ? 'The bytes of this file are missing from its store. Uploading the same file again brings them back.'
      : "The store of the blog's files is not available. The server's log says why.";
    super('SERVICE_UNAVAILABLE', message, { cause, retryAfterSeconds: isLost ? undefined : 5 });
  }
}

export function isStoreError(error: unknown): error is Error {
  return error instanceof S3Error || error instanceof MissingBytes || error instanceof NoKeyToStore;
}
