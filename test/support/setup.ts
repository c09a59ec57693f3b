// Vitest runs this file before each test file. Other modules are loaded once for each worker.
import { afterAll, vi } from 'vitest';
import { registerCleanupHooks } from './cleanup.ts';

// The next test file in this worker must not inherit a spy, a variable or a fake timer.
afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
});
registerCleanupHooks();
