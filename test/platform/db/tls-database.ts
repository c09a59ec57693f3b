import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, copyFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openEmbeddedDatabase } from '../../../src/platform/db/embedded/embedded-database.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { connectTo } from '../../support/database.ts';

export const KEY_PASSWORD = 'hunter3';

/** Each user is allowed to connect in exactly one way. */
const ADMISSIONS = `
hostssl   all tls_only   127.0.0.1/32 scram-sha-256
hostnossl all plain_only 127.0.0.1/32 scram-sha-256
hostssl   all certified  127.0.0.1/32 cert
host      all either     127.0.0.1/32 scram-sha-256
host      all inkgraph   127.0.0.1/32 scram-sha-256
`;

/** Makes self-signed certificates: the server's (for 127.0.0.1), a client's and a third one. */
function makeCertificates() {
  const folder = tempFolder();
  const openssl = (line) =>
    execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'pipe' });
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes';
  for (const name of ['server', 'certified', 'stranger']) {
    const subject = `-subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
    openssl(`req -x509 ${key} ${subject} -keyout ${name}.key -out ${name}.crt`);
  }
  const password = `-passout pass:${KEY_PASSWORD}`;
  openssl(`pkey -in certified.key -aes256 ${password} -out locked.key`);
  openssl(`pkcs12 -export -in certified.crt -inkey certified.key ${password} -out certified.p12`);
  return folder;
}

/** A PostgreSQL with TLS. `folder` holds the certificates, and each user owns a database of their name. */
export async function startTlsDatabase(password) {
  const folder = makeCertificates();
  const dataDir = tempFolder();
  await (await openEmbeddedDatabase(dataDir)).close();

  const cluster = join(dataDir, 'postgres');
  const { uid, gid } = statSync(cluster);
  for (const name of ['server.crt', 'server.key', 'certified.crt']) {
    copyFileSync(join(folder, name), join(cluster, name));
    chownSync(join(cluster, name), uid, gid);
    chmodSync(join(cluster, name), 0o600);
  }
  writeFileSync(join(cluster, 'pg_hba.conf'), ADMISSIONS);
  writeFileSync(join(cluster, 'postgresql.auto.conf'), "ssl = on\nssl_ca_file = 'certified.crt'\n");

  const database = await openEmbeddedDatabase(dataDir);
  defer(() => database.close());
  const sql = connectTo(database.url);
  for (const user of ['tls_only', 'plain_only', 'certified', 'either']) {
    await sql.unsafe(`create role ${user} login password '${password}'`);
    await sql`grant ${sql(user)} to current_user`;
    await sql`create database ${sql(user)} owner ${sql(user)}`;
  }
  return { folder, port: new URL(database.url).port };
}
