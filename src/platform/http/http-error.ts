import { ExplainedError } from '../../domain/errors.ts';

/** A request that is wrong as HTTP. The client gets the status, and the message as BAD_REQUEST. */
export class HttpError extends ExplainedError {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}
