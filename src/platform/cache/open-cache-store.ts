import type { CacheStore } from './cache-store.ts';
import { FileStore } from './file-store.ts';
import { MemoryStore } from './memory-store.ts';

export type CacheSetting =
  | { readonly kind: 'none' | 'memory' }
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'redis'; readonly url: string };

/** The store that `CACHE_URL` names, or null for none. */
export async function openCacheStore(
  setting: CacheSetting,
  maxBytes: number,
): Promise<CacheStore | null> {
  switch (setting.kind) {
    case 'none':
      return null;
    case 'memory':
      return new MemoryStore(maxBytes);
    case 'file':
      return FileStore.open(setting.path, maxBytes);
    case 'redis': {
      const { RedisStore } = await import('./redis-store.ts');
      return RedisStore.open(setting.url);
    }
  }
}
