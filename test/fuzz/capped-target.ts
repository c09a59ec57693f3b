import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** No input needs more than a second or two, so only a hang reaches the time limit. */
const CAPS = { seconds: 60, heapMb: 512, memoryMb: 1024 };

/**
 * Runs `targets/<name>.js` in a child process, which is replaced if an input crashes it or exceeds
 * a cap. A target exports `open(settings)`, which returns a function that takes one input. That
 * function throws, or returns `{ outcome }` and anything else that the test needs.
 */
export class CappedTarget {
  #child;
  #stderr = '';

  constructor(name, settings = {}, caps = {}) {
    Object.assign(this, { name, settings, caps: { ...CAPS, ...caps } });
  }

  /** An `ExplainedError` gives the outcome `refused`. Any other error gives a `fault`. */
  async run(input) {
    if (!this.#child) await this.#start();
    this.#child.send(input);
    const { peakMb, ...answer } = await this.#nextAnswer(this.caps.seconds);
    // Buffers are allocated outside the heap, where Node sets no limit.
    if (peakMb > this.caps.memoryMb) answer.fault = `It took more than ${this.caps.memoryMb} MB.`;
    if (peakMb === undefined || peakMb > this.caps.memoryMb) await this.close();
    return answer;
  }

  async close() {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  async #start() {
    const script = join(import.meta.dirname, 'capped-process.js');
    this.#stderr = '';
    this.#child = fork(script, [this.name, JSON.stringify(this.settings)], {
      execArgv: [`--max-old-space-size=${this.caps.heapMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#child.stderr.on('data', (text) => (this.#stderr = (this.#stderr + text).slice(-8_000)));
    const { fault } = await this.#nextAnswer(60);
    if (fault) throw new Error(`The target ${this.name} did not start. ${fault}`);
  }

  #nextAnswer(seconds) {
    const child = this.#child;
    return new Promise((resolve) => {
      const settle = (answer) => {
        clearTimeout(timer);
        child.off('message', settle).off('close', onClose);
        resolve(answer);
      };
      const onClose = () =>
        settle({
          fault: this.#stderr.includes('out of memory')
            ? `It took more than ${this.caps.heapMb} MB of heap.`
            : `It ended the process.\n${this.#stderr}`,
        });
      const timer = setTimeout(settle, seconds * 1000, {
        fault: `It took more than ${seconds} seconds.`,
      });
      child.on('message', settle).on('close', onClose);
    });
  }
}
