import { ExplainedError } from '../../domain/errors.ts';

/** An invalid HTTP request. The client gets the status, and the message as BAD_REQUEST. */
export class HttpError extends ExplainedError {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}
