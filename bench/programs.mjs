import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { scratch } from './scratch.mjs';

/** The Node and PostgreSQL that every server runs on. By default they come from conda-forge. */
export function findPrograms({ node, postgresBin }) {
  const prefix = join(scratch, 'programs');
  const missing = [!node && 'nodejs=22', !postgresBin && 'postgresql=18'].filter(Boolean);
  if (missing.length > 0) install(prefix, missing);
  return {
    node: node ?? join(prefix, 'bin/node'),
    postgresBin: resolve(postgresBin ?? join(prefix, 'bin')),
  };
}

function install(prefix, packages) {
  const source = ['--override-channels', '--channel', 'conda-forge'];
  const args = ['create', '--quiet', '--yes', '--prefix', prefix, ...source, ...packages];
  try {
    execFileSync('micromamba', args, { stdio: 'inherit' });
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    throw new Error('Install micromamba, or give --node and --postgres-bin.', { cause: error });
  }
}
