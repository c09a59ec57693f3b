/** How long after the last key a save starts. */
const PAUSE_MS = 2_000;
/** Typing that never pauses is saved this often. */
const MAX_DELAY_MS = 15_000;
const FIRST_RETRY_MS = 1_000;
const MAX_RETRY_MS = 10_000;

/** Decides when to save: after a pause in typing, and with growing waits after failures. */
export class SaveTimer {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #deadline = Infinity;
  #retryMs = FIRST_RETRY_MS;

  constructor(private readonly save: () => void) {}

  afterEdit(): void {
    this.#deadline = Math.min(this.#deadline, Date.now() + MAX_DELAY_MS);
    this.#start(Math.min(PAUSE_MS, this.#deadline - Date.now()));
  }

  afterFailure(): void {
    this.#start(this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, MAX_RETRY_MS);
  }

  afterSuccess(): void {
    this.#retryMs = FIRST_RETRY_MS;
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#deadline = Infinity;
  }

  #start(delayMs: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.save, delayMs);
  }
}
