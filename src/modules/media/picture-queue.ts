import { overloaded } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';

/** Runs one job on a picture at a time, since each can take a core and hundreds of megabytes. */
export class PictureQueue {
  readonly #waiting = { upload: new Array<() => void>(), copy: new Array<() => void>() };
  #isBusy = false;

  /** Uploads go first, so that a writer does not wait for all the copies that a crawler asked for. */
  async run<T>(kind: 'upload' | 'copy', work: () => Promise<T>): Promise<T> {
    const { upload, copy } = this.#waiting;
    if (kind === 'copy' && copy.length >= LIMITS.copiesWaiting) throw overloaded();
    if (this.#isBusy) await new Promise<void>((start) => this.#waiting[kind].push(start));
    this.#isBusy = true;
    try {
      return await work();
    } finally {
      const next = upload.shift() ?? copy.shift();
      if (next) next();
      else this.#isBusy = false;
    }
  }
}
