import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach } from 'vitest';

const ofFile = [];
const ofTest = [];
let current = ofFile;

/** A step that fails also fails the test, once the other steps have run. */
async function runAll(steps) {
  if (steps.length === 0) return;
  try {
    await steps.pop()();
  } finally {
    await runAll(steps);
  }
}

/** Makes the current test file run its deferred steps. */
export function registerCleanupHooks() {
  beforeEach(() => {
    current = ofTest;
  });
  afterEach(() => {
    current = ofFile;
    return runAll(ofTest);
  });
  afterAll(() => runAll(ofFile));
}

/** Runs `step` when the test ends, or when the file does if no test is running. Last in, first out. */
export function defer(step) {
  current.push(step);
}

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'inkgraph-test-'));
  defer(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
