import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';

/**
 * Copies a new cluster with no tables into a data folder, and returns the folder. This saves the
 * second that initdb takes, in a test that is not about the first start.
 */
export function withPreparedCluster(dataDir) {
  const prepared = inject('preparedCluster');
  // There is none with TEST_DATABASE_URL. With POSTGRES_BIN, that build must make the cluster.
  if (!prepared || process.env.POSTGRES_BIN) return dataDir;
  cpSync(prepared, join(dataDir, 'postgres'), { recursive: true });
  return dataDir;
}
