import { vi } from 'vitest';
import { defer } from './cleanup.ts';

/** Like `vi.spyOn`, but the original is put back after the current test. */
export function spyOn(object, name) {
  const spy = vi.spyOn(object, name);
  defer(() => spy.mockRestore());
  return spy;
}
