// Measures uploads, serving, resizing and backups of media, on a copy of the usual blog.
import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Inkgraph } from './inkgraph.mjs';
import { ask, compare, createGetLoad, memoryMb, prepare } from './load.mjs';
import { LARGE_FILES, makePhoto } from './media-files.mjs';
import { NODE_FLAGS } from './peers.mjs';
import { scratch } from './scratch.mjs';

const BACKUP_BYTES = 2 * 2 ** 30;

async function upload(server, name, bytes) {
  const body = new FormData();
  body.set('file', new Blob([bytes]), name);
  const headers = { authorization: `Bearer ${server.token}` };
  const started = performance.now();
  const response = await fetch(new URL('/media', server.url), { method: 'POST', headers, body });
  const record = await response.json();
  if (response.status !== 201) throw new Error(`${name} was refused: ${JSON.stringify(record)}`);
  return { ...record, seconds: (performance.now() - started) / 1000 };
}

async function download(server, url) {
  const response = await fetch(new URL(new URL(url).pathname, server.url));
  if (!response.ok) throw new Error(`${url} gave ${response.status}.`);
  return Buffer.from(await response.arrayBuffer());
}

async function uploadPhoto(server) {
  const { id, seconds } = await upload(server, 'photo.jpg', await makePhoto());
  const query = `{ node(id: "${id}") { ... on Media { image { srcSet } } } }`;
  const { srcSet } = (await ask(server, { query }, server.token)).data.node.image;
  return { seconds, copies: srcSet.match(/http\S+/g) };
}

/** Compares the copy that is nearest to 100 KB with a server that only sends its bytes. */
async function compareServing(node, server, { copies }, timing) {
  const all = [];
  for (const url of copies) all.push({ url, bytes: await download(server, url) });
  const [{ url, bytes }] = all.sort(
    (a, b) => Math.abs(a.bytes.length - 1e5) - Math.abs(b.bytes.length - 1e5),
  );
  const file = join(scratch, 'copy.webp');
  writeFileSync(file, bytes);
  const peer = spawn(node, [...NODE_FLAGS, join(import.meta.dirname, 'servers/file.mjs'), file]);
  process.prependListener('exit', () => peer.kill('SIGKILL'));
  const peerUrl = String(await once(peer.stdout, 'data')).trim();
  const table = await compare(
    [createGetLoad('inkgraph', server.pid, url), createGetLoad('bytes', peer.pid, peerUrl)],
    timing,
  );
  peer.kill();
  return {
    inkgraph: { KB: Math.round(bytes.length / 1000), ...table.inkgraph },
    bytes: table.bytes,
  };
}

/** Times `page` alone, and while two clients ask for one new copy after another. */
async function compareResizing(server, cases, timing) {
  const usual = await prepare(server, cases);
  const wanted = [];
  async function startSideWork() {
    // Making the copies of one photo takes over a second, so these outlast a round or a warm-up.
    while (wanted.length < 8 * Math.max(timing.seconds, timing.warmup))
      wanted.push(...(await uploadPhoto(server)).copies);
    let isOver = false;
    const clients = [1, 2].map(async () => {
      while (!isOver) await download(server, wanted.shift());
    });
    return () => {
      isOver = true;
      return Promise.all(clients);
    };
  }
  await compare([usual], { ...timing, rounds: 1 });
  const warm = { ...usual, server: { ...server, caches: false } };
  return compare(
    [
      { ...warm, name: 'usual' },
      { ...warm, name: 'resizing', startSideWork },
    ],
    { ...timing, warmup: 1 },
  );
}

/** How far `work` takes the memory of a server that has just started above what it had. */
async function memoryAboveIdle(blog, settings, work) {
  const server = await blog.serve('inkgraph', settings);
  await ask(server, { query: '{ posts { totalCount } }' });
  const idle = memoryMb(server.pid);
  // This resets the peak that Linux records.
  writeFileSync(`/proc/${server.pid}/clear_refs`, '5');
  const started = performance.now();
  await work(server);
  const above = memoryMb(server.pid, 'VmHWM') - idle;
  const seconds = +((performance.now() - started) / 1000).toFixed(1);
  await server.stop();
  return { 'idle MB': Math.round(idle), 'MB above': Math.round(above), seconds };
}

/** 50 clients read about 640 KB a second each, for 15 seconds. */
async function readSlowly(server, urls) {
  const readers = Array.from({ length: 50 }, async (_, i) => {
    const [response] = await once(
      get(new URL(new URL(urls[i % urls.length]).pathname, server.url)),
      'response',
    );
    if (response.statusCode !== 200) throw new Error(`A slow reader got ${response.statusCode}.`);
    for (let step = 0; step < 150; step++) {
      await sleep(100);
      response.read();
    }
    response.destroy();
  });
  await Promise.all(readers);
}

async function measureMemory(blog, settings) {
  const table = {};
  let urls;
  for (const [name, make] of Object.entries(LARGE_FILES)) {
    const files = [];
    while (files.length < 8) files.push(await make());
    table[`8 uploads of ${name}`] = await memoryAboveIdle(blog, settings, async (server) => {
      const records = await Promise.all(files.map((bytes) => upload(server, name, bytes)));
      urls ??= records.map(({ url }) => url);
    });
  }
  table['50 slow readers'] = await memoryAboveIdle(blog, settings, (server) =>
    readSlowly(server, urls),
  );
  return table;
}

async function measureBackup(programs) {
  const [source, target] = ['media-source', 'media-restored'].map(
    (folder) => new Inkgraph(programs, folder),
  );
  await source.addAdmin();
  const server = await source.serve('inkgraph');
  const files = [];
  for (let stored = 0; stored < BACKUP_BYTES;) {
    const bytes = LARGE_FILES['a.pdf']();
    files.push({ url: (await upload(server, 'a.pdf', bytes)).url, digest: hash('sha256', bytes) });
    stored += bytes.length;
  }
  await server.stop();

  const file = join(scratch, 'media.backup');
  const table = {};
  for (const [command, blog] of [
    ['backup', source],
    ['restore', target],
  ]) {
    const { seconds, 'peak MB': peak } = await blog.time(command, file);
    table[command] = {
      'file MB': Math.round(statSync(file).size / 2 ** 20),
      seconds,
      'peak MB': peak,
    };
  }
  rmSync(file);
  const restored = await target.serve('inkgraph');
  for (const { url, digest } of files) {
    if (hash('sha256', await download(restored, url)) !== digest)
      throw new Error(`${url} came back changed.`);
  }
  await restored.stop();
  return table;
}

/** `blog` is an `Inkgraph` with the usual blog, which this adds to. `cases` are those of `page`. */
export async function measureMedia(programs, blog, cases, options) {
  const settings = { MEDIA_URL: options['media-url'] ?? 'database' };
  const server = await blog.serve('inkgraph', settings);
  const photos = [];
  while (photos.length < 5) photos.push(await uploadPhoto(server));
  const times = photos.map(({ seconds }) => +seconds.toFixed(2));
  const report = {
    upload: {
      photo: {
        first: times[0],
        median: times.toSorted((a, b) => a - b)[2],
        slowest: Math.max(...times),
      },
    },
    serving: await compareServing(programs.node, server, photos[0], options),
    'page, cached': await compareResizing(server, cases, options),
  };
  await server.stop();
  const uncached = await blog.serve('inkgraph', { ...settings, CACHE_URL: 'none' });
  report['page, no cache'] = await compareResizing(uncached, cases, options);
  await uncached.stop();
  return {
    ...report,
    memory: await measureMemory(blog, settings),
    backup: await measureBackup(programs),
  };
}
