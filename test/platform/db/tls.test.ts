import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { openApp } from '../../../src/app.ts';
import { parseConfig } from '../../../src/config.ts';
import { defer } from '../../support/cleanup.ts';
import { failureOf, succeed } from '../../support/deployment.ts';
import { hasProgram } from '../../support/programs.ts';
import { KEY_PASSWORD, startTlsDatabase } from './tls-database.ts';

const PASSWORD = 'hunter2';
const UNTRUSTED = /^DATABASE_URL names a server whose certificate is not trusted/;

describe.runIf(hasProgram('openssl'))('TLS', () => {
  let folder, port;
  beforeAll(async () => {
    ({ folder, port } = await startTlsDatabase(PASSWORD));
  });
  afterEach(() => vi.unstubAllEnvs());

  const withPaths = (text) => text.replace(/\w+\.(crt|key|p12)/g, (name) => join(folder, name));
  const urlOf = (user, query, host = '127.0.0.1') =>
    `postgres://${user}:${PASSWORD}@${host}:${port}/${user}?${withPaths(query)}`;

  /** Whether the pools and the listener use TLS. */
  async function encryption(settings, variables = {}) {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, withPaths(value));
    const app = await openApp(parseConfig(settings), 'server');
    defer(() => app.close());
    const listener = await app.listen(['test'], { onNotify() {}, onClose() {} });
    defer(() => listener.close());
    const ask = async (runner) =>
      (await runner.one(sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`)).ssl;
    return { pools: await ask(app.database.runner), listener: await ask(listener.runner) };
  }

  it.each([
    ['tls_only', '', {}],
    ['either', '', {}],
    ['tls_only', 'sslmode=allow', {}],
    ['tls_only', 'sslmode=prefer', {}],
    ['either', 'sslmode=require&channel_binding=require', {}],
    ['either', 'sslmode=no-verify', {}],
    ['either', 'sslmode=no-verify&sslrootcert=stranger.crt', {}],
    ['either', 'ssl=no-verify', {}],
    ['either', 'sslmode=require&sslaccept=accept_invalid_certs', {}],
    ['either', 'ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory', {}],
    ['either', 'sslmode=verify-full&sslrootcert=server.crt', {}],
    ['either', 'sslaccept=strict&sslcert=server.crt', {}],
    ['either', 'sslmode=verify-full', { PGSSLROOTCERT: 'server.crt' }],
    ['either', 'sslmode=verify-full&sslrootcert=server.crt', { PGSSLROOTCERT: 'stranger.crt' }],
    ['either', '', { PGSSLMODE: 'no-verify' }],
    ['either', '', { PGSSLMODE: 'verify-full', PGSSLROOTCERT: 'server.crt' }],
    ['either', 'sslmode=require', { PGSSLMODE: 'disable' }],
    ['certified', 'sslcert=certified.crt&sslkey=certified.key', {}],
    ['certified', `sslcert=certified.crt&sslkey=locked.key&sslpassword=${KEY_PASSWORD}`, {}],
    ['certified', `sslidentity=certified.p12&sslpassword=${KEY_PASSWORD}`, {}],
    ['certified', '', { PGSSLCERT: 'certified.crt', PGSSLKEY: 'certified.key' }],
  ])('is used by %s with "%s" and %o', async (user, query, variables) => {
    expect(await encryption({ DATABASE_URL: urlOf(user, query) }, variables)).toEqual({
      pools: true,
      listener: true,
    });
  });

  it.each([
    ['plain_only', '', {}],
    ['plain_only', 'sslmode=prefer', { PGSSLROOTCERT: 'absent.crt' }],
    ['either', 'sslmode=disable', { PGSSLMODE: 'require' }],
    ['either', 'ssl=false', {}],
    ['either', '', { PGSSLMODE: 'disable' }],
  ])('is not used by %s with "%s" and %o', async (user, query, variables) => {
    expect(await encryption({ DATABASE_URL: urlOf(user, query) }, variables)).toEqual({
      pools: false,
      listener: false,
    });
  });

  it.each([
    ['either', 'sslmode=verify-full', {}, UNTRUSTED],
    ['either', 'sslmode=verify-ca', {}, UNTRUSTED],
    ['either', 'ssl=true', {}, UNTRUSTED],
    ['either', 'sslrootcert=system', {}, UNTRUSTED],
    ['either', 'sslaccept=strict', {}, UNTRUSTED],
    ['either', 'sslrootcert=stranger.crt', {}, UNTRUSTED],
    ['either', 'sslmode=verify-full&sslaccept=accept_invalid_certs', {}, UNTRUSTED],
    ['either', 'sslmode=require', { PGSSLROOTCERT: 'stranger.crt' }, UNTRUSTED],
    ['either', '', { PGSSLMODE: 'verify-full' }, UNTRUSTED],
    ['either', '', { PGSSL: 'true' }, UNTRUSTED],
    ['either', '', { PGSSLROOTCERT: 'system' }, UNTRUSTED],
    ['either', '', { PGSSLMODE: 'maybe' }, /PGSSLMODE must be one of/],
    ['either', 'sslmode=verify-full', { PGSSLROOTCERT: 'absent.crt' }, /absent\.crt/],
    ['plain_only', 'sslmode=require', {}, /no pg_hba\.conf entry/],
    ['plain_only', 'sslmode=no-verify', {}, /no pg_hba\.conf entry/],
    ['certified', '', {}, /requires a valid client certificate/],
  ])('refuses %s with "%s" and %o', async (user, query, variables, reason) => {
    await expect(encryption({ DATABASE_URL: urlOf(user, query) }, variables)).rejects.toThrow(
      reason,
    );
  });

  it("checks the host's name with verify-full, and not with verify-ca", async () => {
    const at = (mode) => ({
      DATABASE_URL: urlOf('either', `sslmode=${mode}&sslrootcert=server.crt`, 'localhost'),
    });
    await expect(encryption(at('verify-full'))).rejects.toThrow('certificate is not for');
    expect(await encryption(at('verify-ca'))).toEqual({ pools: true, listener: true });
  });

  it('trusts PGSSLROOTCERT and no other authority', async () => {
    const env = {
      DATABASE_URL: urlOf('either', 'sslmode=verify-full'),
      NODE_EXTRA_CA_CERTS: withPaths('server.crt'),
    };
    await succeed(['migrate'], env);
    const PGSSLROOTCERT = withPaths('stranger.crt');
    expect(await failureOf(['migrate'], { ...env, PGSSLROOTCERT })).toMatch(UNTRUSTED);
  });

  it('follows DATABASE_LISTEN_URL for the listener', async () => {
    const listeningAt = (user, query) => ({
      DATABASE_URL: urlOf('either', 'sslmode=no-verify'),
      DATABASE_LISTEN_URL: urlOf(user, query),
    });
    expect(await encryption(listeningAt('plain_only', ''))).toEqual({
      pools: true,
      listener: false,
    });
    await expect(encryption(listeningAt('either', 'sslmode=maybe'))).rejects.toThrow(
      /^DATABASE_LISTEN_URL has an option/,
    );
    expect(
      await encryption(listeningAt('tls_only', 'sslmode=verify-full'), {
        PGSSLROOTCERT: 'server.crt',
      }),
    ).toEqual({ pools: true, listener: true });
  });
});
