import { ExplainedError } from '../../../dist/domain/errors.js';

const kept = [];

/** The ways in which a parser can go wrong, for testing that each one is caught. */
const BEHAVIOURS = {
  read: () => ({ outcome: 'read' }),
  refuse: () => Promise.reject(new ExplainedError('It cannot be read.')),
  fail: () => Promise.reject(new TypeError('A mistake')),
  exit: () => process.exit(1),
  hang: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  fillHeap: () => {
    for (;;) kept.push(new Array(100_000).fill(1));
  },
  fillBuffer: () => void kept.push(Buffer.alloc(300 * 1024 * 1024, 1)),
};

export function open() {
  return (name) => BEHAVIOURS[name]();
}
