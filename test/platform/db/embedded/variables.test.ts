import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../support/cleanup.ts';
import { clientOf } from '../../../support/client.ts';
import { embeddedSettings, succeed } from '../../../support/deployment.ts';
import { spawnServer } from '../../../support/processes.ts';
import { POSTGRES_BIN } from './harness.ts';

/** libpq's and the server's variables, and one for each option that the driver reads in the same way. */
const FOR_ANOTHER_DATABASE = {
  ...{ PGHOST: '/absent', PGPORT: '1', PGDATABASE: 'other', PGDATA: '/absent' },
  ...{ PGUSER: 'other', PGUSERNAME: 'other', PGPASSWORD: 'other', PGPASSFILE: '/absent' },
  ...{ PGSSL: 'true', PGSSLMODE: 'require', PGSSLNEGOTIATION: 'direct' },
  ...{ PGSSLROOTCERT: '/absent', PGSSLCERT: '/absent', PGSSLKEY: '/absent' },
  ...{ PGCHANNELBINDING: 'require', PGREQUIREAUTH: 'md5', PGTARGETSESSIONATTRS: 'standby' },
  ...{ PGOPTIONS: '-c search_path=other', PGDATESTYLE: 'SQL', PGTZ: 'Asia/Tokyo' },
  ...{ PGCONNECT_TIMEOUT: 'soon', PGQUERY_TIMEOUT: '0.000001', PGQUEUE_TIMEOUT: '0.000001' },
  ...{ PGIDLE_TIMEOUT: '0.001', PGMAX_LIFETIME: '0.001', PGMAX: '0', PGMIN: '5' },
  ...{ PGMAX_PIPELINE: '0', PGKEEP_ALIVE: '-1', PGINFER: 'true', PGDEBUG: 'true' },
};

test('no PG… variable affects a command, a backup, the server or its listener', async () => {
  const [source, copy] = [embeddedSettings(), embeddedSettings()].map((settings) => ({
    ...settings,
    ...FOR_ANOTHER_DATABASE,
    POSTGRES_BIN,
  }));
  const email = ['--email', 'ada@example.com'];
  const backup = join(tempFolder(), 'blog.backup');
  await succeed(['author', 'add', '--name', 'Ada', ...email, '--role', 'admin'], source);
  await succeed(['backup', backup], source);
  await succeed(['restore', backup], copy);

  const server = await spawnServer(copy);
  const admin = clientOf(server.url, await succeed(['token', 'create', ...email], copy));
  expect(await admin.addComment(await admin.createPost())).toMatchObject({ status: 'APPROVED' });
  // A listener that cannot connect is reported here.
  expect(server.output.stderr).toBe('');
});
