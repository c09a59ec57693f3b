import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AwsClient } from 'aws4fetch';
import { findFreePort, isListening } from '../../src/platform/db/embedded/ports.ts';
import { defer, tempFolder } from './cleanup.ts';
import { findProgram, hasProgram } from './programs.ts';
import { until } from './sockets.ts';

async function startProgram(name, args, port) {
  const child = spawn(findProgram(name), args, { cwd: tempFolder() });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close');
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  defer(kill);
  await until(() => {
    if (child.exitCode !== null) throw new Error(`${name} did not start: ${output}`);
    return isListening(port);
  });
  return { kill, suspend: () => child.kill('SIGSTOP'), resume: () => child.kill('SIGCONT') };
}

export const REDIS_PASSWORD = 'OPEN/sesame';

export function redisUrl(port, password = REDIS_PASSWORD) {
  return `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
}

export async function startRedis(wantedPort = undefined, moreArgs = []) {
  const port = wantedPort ?? (await findFreePort());
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--save',
    '',
    '--requirepass',
    REDIS_PASSWORD,
  ];
  const redis = await startProgram('redis-server', [...args, ...moreArgs], port);
  return { ...redis, port, url: redisUrl(port) };
}

export const hasS3Server = () => hasProgram('weed', 'The S3 server SeaweedFS (weed)');

export const S3_KEY = { accessKeyId: 'INKGRAPH', secretAccessKey: 'OPEN/sesame+S3' };

/** Starts SeaweedFS, an S3 server that checks signatures. `newFolder` gives an empty folder in it. */
export async function startS3() {
  const folder = tempFolder();
  const credentials = [{ accessKey: S3_KEY.accessKeyId, secretKey: S3_KEY.secretAccessKey }];
  const identities = [{ name: 'blog', credentials, actions: ['Admin'] }];
  writeFileSync(join(folder, 's3.json'), JSON.stringify({ identities }));
  const ports = new Map();
  for (const name of ['s3', 'master', 'volume', 'filer'].flatMap((it) => [
    `${it}.port`,
    `${it}.port.grpc`,
  ])) {
    while (!ports.has(name)) {
      const port = await findFreePort();
      if (![...ports.values()].includes(port)) ports.set(name, port);
    }
    // It also listens on a socket for each port, in a folder that cannot be chosen.
    const socket = `/tmp/seaweedfs-${name.replace('.port', '').replace('.', '-')}-${ports.get(name)}.sock`;
    defer(() => rmSync(socket, { force: true }));
  }
  const args = [
    ...[
      'server',
      '-s3',
      `-dir=${folder}`,
      `-s3.config=${join(folder, 's3.json')}`,
      '-ip=127.0.0.1',
    ],
    ...[
      '-master.peers=none',
      '-master.telemetry=false',
      '-master.volumeSizeLimitMB=256',
      '-volume.max=50',
      '-s3.port.iceberg=0',
    ],
    ...Array.from(ports, ([name, port]) => `-${name}=${port}`),
  ];
  const server = await startProgram('weed', args, ports.get('s3.port'));
  const endpoint = `http://127.0.0.1:${ports.get('s3.port')}`;
  const client = new AwsClient({ ...S3_KEY, service: 's3', region: 'us-east-1' });
  const send = (method, path, body = undefined) =>
    client.fetch(`${endpoint}/blog${path}`, { method, body });
  await until(async () => (await send('PUT', '')).ok);
  await until(async () => (await send('PUT', '/ready', 'yes')).ok);

  function newFolder() {
    const prefix = `${randomUUID()}/`;
    const urlAt = (address) =>
      `s3://${S3_KEY.accessKeyId}:${S3_KEY.secretAccessKey}@blog/${prefix}?endpoint=${address}`;
    const objects = async () => {
      const xml = await (await send('GET', `?list-type=2&prefix=${prefix}`)).text();
      return Array.from(xml.matchAll(/<Key>(.*?)<\/Key>/g), ([, name]) => name);
    };
    return { url: urlAt(endpoint), urlAt, prefix, objects };
  }
  return { ...server, endpoint, send, newFolder };
}

/** Starts PgBouncer for a database, in transaction mode with a small pool, and returns its URL. */
export async function startPgBouncer(databaseUrl, settings = {}) {
  const target = new URL(databaseUrl);
  const port = await findFreePort();
  const password = target.password && `password='${decodeURIComponent(target.password)}'`;
  const all = { pool_mode: 'transaction', default_pool_size: 2, ...settings };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  const file = join(tempFolder(), 'pgbouncer.ini');
  writeFileSync(
    file,
    `[databases]
blog = host=${target.hostname} port=${target.port || 5432} dbname=${target.pathname.slice(1)} user=${target.username} ${password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
${lines.join('\n')}
`,
  );
  await startProgram(
    'pgbouncer',
    [...(process.getuid() === 0 ? ['-u', 'nobody'] : []), file],
    port,
  );
  return `postgres://blog@127.0.0.1:${port}/blog`;
}
