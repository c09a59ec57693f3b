// Checks a server's answers, then times it with wrk.
import { deepStrictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { scratch } from './scratch.mjs';
import { documents, normalize } from './workloads.mjs';

const CHECKED = 50;
let files = 0;

export async function ask(server, body, token) {
  const response = await fetch(server.url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(20_000),
  });
  return response.json();
}

/** The requests that wrk sends to one server, in order. Each is `{ body, token }`. */
export function createLoad(name, server, requests) {
  const file = join(scratch, `requests-${++files}`);
  writeFileSync(
    file,
    requests.map(({ body, token = '' }) => `${token}\t${JSON.stringify(body)}`).join('\n'),
  );
  return { name, server, file, length: requests.length, sent: 0 };
}

/** A load that GETs one address. */
export function createGetLoad(name, pid, url) {
  return { name, server: { pid, url }, script: 'get.lua', file: '', sent: 0 };
}

/** Checks the first answers against the blog. Reads are anonymous; only Inkgraph's writes sign in. */
export async function prepare(server, cases) {
  const queries = documents[server.name] ?? documents.api;
  const requests = [];
  for (const [i, { operation, slug, variables, data }] of cases.entries()) {
    const own = server.token && slug && { ...variables, postId: await idOfPost(server, slug) };
    const body = {
      query: queries[operation],
      operationName: operation,
      variables: own || variables,
    };
    const token = own ? server.token : undefined;
    requests.push({ body, token });
    if (i >= CHECKED || server.name === 'bytes') continue;
    const answer = await ask(server, body, token);
    try {
      deepStrictEqual(normalize(answer.errors ?? answer.data), normalize(data));
    } catch (cause) {
      throw new Error(`${server.name} gave a wrong answer to ${operation}.`, { cause });
    }
  }
  return createLoad(server.name, server, requests);
}

async function idOfPost(server, slug) {
  return (await ask(server, { query: `{ post(slug: "${slug}") { id } }` })).data.post.id;
}

/** Warms up each load, then alternates between them, so that a slow minute affects them all. */
export async function compare(loads, { rounds, seconds, warmup, connections }) {
  for (const load of loads) {
    // A server with a cache is warmed until it has seen every request.
    let turns = 0;
    do await measure(load, warmup, connections);
    while (load.server.caches && load.sent < load.length && ++turns < 15);
  }
  const results = new Map(loads.map((load) => [load, []]));
  for (let round = 0; round < rounds; round++) {
    for (const load of round % 2 ? loads.toReversed() : loads) {
      results.get(load).push(await measure(load, seconds, connections));
    }
  }
  return Object.fromEntries([...results].map(([load, each]) => [load.name, summarize(each)]));
}

export function memoryMb(pid, field = 'VmRSS') {
  return (
    new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] / 1024
  );
}

function cpuMicros(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  return (Number(fields[11]) + Number(fields[12])) * 10_000;
}

async function measure(load, seconds, connections) {
  const { pid, url } = load.server;
  const stopSideWork = await load.startSideWork?.();
  const before = cpuMicros(pid);
  const { stdout } = await promisify(execFile)('wrk', [
    ...['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout=10s'],
    ...[
      '-s',
      join(import.meta.dirname, load.script ?? 'load.lua'),
      url,
      '--',
      load.file,
      load.sent,
    ],
  ]);
  const result = JSON.parse(stdout.trim().split('\n').at(-1));
  load.sent += result.requests;
  const cpu = (cpuMicros(pid) - before) / result.requests;
  const rss = memoryMb(pid);
  await stopSideWork?.();
  await sleep(200); // Requests still in flight must end before the next server is timed.
  return { ...result, rate: result.requests / result.seconds, cpu, rss };
}

function summarize(rounds) {
  const sorted = (key) => rounds.map((round) => round[key]).sort((a, b) => a - b);
  const median = (key, digits = 0) => Number(sorted(key)[rounds.length >> 1].toFixed(digits));
  const rates = sorted('rate').map(Math.round);
  return {
    'req/s': median('rate'),
    min: rates[0],
    max: rates.at(-1),
    'p50 ms': median('p50', 2),
    'p99 ms': median('p99', 1),
    'CPU µs/req': median('cpu'),
    'RSS MB': median('rss'),
    bad: rounds.reduce((sum, round) => sum + round.bad, 0),
  };
}
