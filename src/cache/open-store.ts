import type { CacheSetting } from '../config.ts';
import type { CacheStore } from './cache-store.ts';
import { MemoryStore } from './memory-store.ts';

export async function openStore(
  setting: CacheSetting,
  maxBytes: number,
): Promise<CacheStore | null> {
  switch (setting.kind) {
    case 'none':
      return null;
    default:
      return new MemoryStore(maxBytes);
  }
}
