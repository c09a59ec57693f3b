import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach } from 'vitest';

const fileSteps = [];
const testSteps = [];
let current = fileSteps;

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
    current = testSteps;
  });
  afterEach(() => {
    current = fileSteps;
    return runAll(testSteps);
  });
  afterAll(() => runAll(fileSteps));
}

/**
 * Runs `step` after the current test, or after the file if no test is running. Steps run in
 * reverse order.
 */
export function defer(step) {
  current.push(step);
}

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'inkgraph-test-'));
  defer(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
