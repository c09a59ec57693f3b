import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { openApp } from '../../src/app.ts';
import { parseConfig } from '../../src/config.ts';
import { openEmbeddedDatabase } from '../../src/platform/db/embedded/embedded-database.ts';

/**
 * Starts one PostgreSQL for the run, or uses TEST_DATABASE_URL (a user who may create databases),
 * and migrates a template for the tests to clone.
 */
export default async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'inkgraph-test-'));
  const embedded = process.env.TEST_DATABASE_URL ? null : await openEmbeddedDatabase(folder);
  const url = embedded?.url ?? process.env.TEST_DATABASE_URL;
  // Ctrl-C skips the teardown below, and does not reach PostgreSQL.
  process.once('exit', () => {
    const pidFile = join(folder, 'postgres/postmaster.pid');
    if (existsSync(pidFile)) process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGQUIT');
  });
  const template = `template_${process.pid}`;

  const sql = postgres(url, { max: 1 });
  await sql`create database ${sql(template)}`;
  const templateUrl = Object.assign(new URL(url), { pathname: template }).href;
  await (await openApp(parseConfig({ DATABASE_URL: templateUrl }), 'command')).close();
  provide('postgres', { url, template });

  return async () => {
    await sql`drop database ${sql(template)}`;
    await sql.end();
    await embedded?.close();
    rmSync(folder, { recursive: true });
  };
}
