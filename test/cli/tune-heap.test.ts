import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const MODULE = new URL('../../dist/cli/tune-heap.js', import.meta.url).href;

/** Runs the script in a process of its own, because V8's flags cannot be set back. */
async function outputOf(script, flags = []) {
  const source = `import { tuneHeap } from ${JSON.stringify(MODULE)}; ${script}`;
  const args = [...flags, '--input-type=module', '--eval', source];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
  return stdout + stderr;
}

test("the heap's growth is limited, unless the user has set a limit", async () => {
  // This tag is a hash of V8's version and flags.
  const script = `const { cachedDataVersionTag } = await import('node:v8');
    const before = cachedDataVersionTag();
    tuneHeap();
    console.log(cachedDataVersionTag() === before ? 'same flags' : 'other flags');`;
  expect(await outputOf(script)).toBe('other flags\n');
  expect(await outputOf(script, ['--heap-growing-percent=60'])).toBe('same flags\n');
});

test('garbage is collected after the start, without a warning', async () => {
  // Timers of the same length run in the order in which they were set.
  const script = `tuneHeap();
    setTimeout(() => console.log('done'), 1000);`;
  expect(await outputOf(script, ['--trace-gc'])).toMatch(/ testing.*\n(.*\n)*done\n$/);
});
