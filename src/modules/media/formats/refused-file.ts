import { ExplainedError } from '../../../domain/errors.ts';

/** A file that the library does not take. The message names the cause. */
export class RefusedFile extends ExplainedError {
  constructor(
    readonly reason: 'too large' | 'unsupported' | 'damaged',
    message: string,
  ) {
    super(message);
  }

  static cutOff(): RefusedFile {
    return new RefusedFile('damaged', 'The file is cut off or damaged. Export or copy it again.');
  }

  /** `limit` completes the sentence "The file is over ...". */
  static tooLarge(limit: string): RefusedFile {
    return new RefusedFile('too large', `The file is too large: it is over ${limit}.`);
  }
}
