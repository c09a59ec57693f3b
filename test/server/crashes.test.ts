import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { comment, item, wxr } from '../import-export/wordpress/wxr-fixture.ts';
import { postmasterPid } from '../platform/db/embedded/harness.ts';
import { tempFolder } from '../support/cleanup.ts';
import { clientOf } from '../support/client.ts';
import {
  addAdmin,
  connectBeside,
  preparedEmbeddedSettings,
  lockTable,
  logOf,
  statusOf,
  succeed,
} from '../support/deployment.ts';
import { spawnCli, spawnServer } from '../support/processes.ts';
import { findHalfWritten, findLost, startWriting } from '../support/workload.ts';

const KILLED = [
  ['Inkgraph', { inkgraph: true, postgres: false }],
  ['PostgreSQL', { inkgraph: false, postgres: true }],
  ['both', { inkgraph: true, postgres: true }],
];

/** Returns a function that kills PostgreSQL and its backends, so that none exits cleanly. */
async function prepareToKill(env) {
  const rows = await connectBeside(env)`select pid from pg_stat_activity`;
  const pids = [postmasterPid(env.DATA_DIR), ...rows.map(({ pid }) => pid)];
  return () => {
    for (const pid of pids) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // The process has already exited.
      }
    }
  };
}

describe('kill -9 during concurrent writes', () => {
  it.each(KILLED)('of %s loses no acknowledged write, and none is partial', async (_who, kills) => {
    const env = preparedEmbeddedSettings();
    let server = await spawnServer(env);
    const token = await addAdmin(env);
    const writing = startWriting(clientOf(server.url, token));
    await writing.progress();

    if (kills.postgres) (await prepareToKill(env))();
    if (kills.inkgraph) {
      await server.kill('SIGKILL');
      await writing.stop();
      server = await spawnServer(env);
    } else {
      await expect.poll(() => server.output.stderr).toContain('was started again');
      await writing.progress();
    }

    const acknowledged = await writing.stop();
    expect(await statusOf(server, '/readyz')).toBe(200);
    expect(await findLost(clientOf(server.url, token), acknowledged)).toEqual([]);
    expect(await findHalfWritten(connectBeside(env))).toEqual([]);
    expect(logOf(server).filter(({ level }) => level === 'error')).toEqual([]);
  });
});

describe('kill -9 during an import', () => {
  it.each(KILLED)('of %s imports nothing, and a retry succeeds', async (_who, kills) => {
    const env = preparedEmbeddedSettings();
    const path = join(tempFolder(), 'export.xml');
    const post = (id) => item({ post_id: id, post_name: `tide-${id}` }, comment(id));
    writeFileSync(path, wxr(...Array.from({ length: 50 }, (_, index) => post(index + 1))));

    // The import stops at this lock with its posts written, and none of them committed.
    const holder = await spawnServer(env);
    const lock = await lockTable(connectBeside(env), 'comments', 'share');
    const importing = spawnCli(['import', path], env);
    await lock.reached();
    await holder.kill('SIGTERM');

    if (kills.postgres) (await prepareToKill(env))();
    if (kills.inkgraph) await importing.kill('SIGKILL');
    if (!kills.postgres) await lock.release();
    expect(await importing.ended).toMatchObject(
      kills.inkgraph ? { code: null } : { code: 1, stderr: expect.stringMatching(/not available/) },
    );

    expect(JSON.parse(await succeed(['import', path, '--json'], env))).toMatchObject({
      posts: { created: 50, unchanged: 0 },
      comments: { created: 50, unchanged: 0 },
      authors: { created: 1, unchanged: 0 },
    });
  });
});
