// Times one address's plain read while another address keeps many heavy queries open.
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { documents } from './workloads.mjs';

const OPEN = 64;
const READS_APART_MS = 50;
const SECONDS = { usual: 1.5, settle: 1, alone: 2, shared: 3 };
/** After this long without a request, the server treats the other address as alone again. */
const QUIET_MS = 1_000;

const PLAIN = documents.api.feed;
const WORDS = 'river garden kernel window letter market winter engine'.split(' ');
const said = 'content author { name }';
const aliased = (count, field) => Array.from({ length: count }, (_, n) => `a${n}: ${field(n)}`);

/** Each kind has `OPEN` variants, so that the requests do not all share their statements. */
export const HEAVY = {
  'nested lists': (n) =>
    `{ posts(first: 100, offset: ${n}) { nodes { comments(first: 100) { nodes { ${said} replies(first: 20) { nodes { ${said} } } } } } } }`,
  'full posts': (n) =>
    `{ posts(first: 100, offset: ${n}) { nodes { title html content excerpt author { name } } } }`,
  aliases: (n) =>
    `{ ${aliased(50, (i) => `posts(first: 50, offset: ${n + i}) { nodes { title author { name } } }`)} }`,
  searches: (n) =>
    `{ search(query: "${WORDS[n % 8]} ${WORDS[n >> 3]} the", first: 50) { totalCount edges { snippetHtml } } }`,
};

/** `server` has no cache, and holds the benchmark's blog. This takes about 40 seconds. */
export async function measureFairness(server, kinds = HEAVY) {
  const table = {};
  for (const [kind, queryAt] of Object.entries(kinds)) {
    const [reader, heavy] = ['127.0.0.1', '127.0.0.2'].map((from) => connect(server.url, from));
    try {
      table[kind] = await measureKind(reader, heavy, queryAt);
    } finally {
      reader.close();
      heavy.close();
    }
    await sleep(500); // Queries that are still running must end before the next kind is timed.
  }
  return table;
}

async function measureKind(reader, heavy, queryAt) {
  for (let n = 0; n < 100; n++) await reader.ask(PLAIN);
  const usual = await timeReads(reader, SECONDS.usual);
  for (let n = 0; n < OPEN; n++) void heavy.repeat(queryAt(n));
  await sleep(Math.max(QUIET_MS, SECONDS.settle * 1000));
  const alone = await withRate(heavy, () => sleep(SECONDS.alone * 1000));
  // The first reads meet the queries that started while the heavy address was alone.
  await timeReads(reader, SECONDS.settle);
  const shared = await withRate(heavy, () => timeReads(reader, SECONDS.shared));
  const loaded = shared.result;
  return {
    'usual ms': round(percentile(usual, 0.5)),
    'loaded ms': round(percentile(loaded, 0.5)),
    'loaded p95 ms': round(percentile(loaded, 0.95)),
    ratio: round(percentile(loaded, 0.5) / percentile(usual, 0.5)),
    'heavy/s alone': round(alone.rate),
    'heavy/s shared': round(shared.rate),
    bad: reader.counts.bad + heavy.counts.bad,
  };
}

/** The pauses vary, so that the reads do not keep step with the server's work. */
async function timeReads(reader, seconds) {
  const times = [];
  for (const end = performance.now() + seconds * 1000; performance.now() < end;) {
    await sleep(READS_APART_MS + ((times.length * 7) % 20));
    const started = performance.now();
    await reader.ask(PLAIN);
    times.push(performance.now() - started);
  }
  return times;
}

async function withRate({ counts }, work) {
  const [started, before] = [performance.now(), counts.good];
  const result = await work();
  return { result, rate: ((counts.good - before) * 1000) / (performance.now() - started) };
}

/** A client at one address. An answer is good if it has data, no errors, and is as before. */
function connect(url, localAddress) {
  const agent = new Agent({ keepAlive: true, localAddress, family: 4 });
  const headers = { 'content-type': 'application/json' };
  const counts = { good: 0, bad: 0 };
  const firstAnswers = new Map();
  let isClosed = false;

  async function send(query) {
    const signal = AbortSignal.timeout(15_000);
    const sent = request(url, { method: 'POST', agent, headers, signal }).on('error', () => {});
    const [response] = await once(sent.end(JSON.stringify({ query })), 'response');
    return buffer(response);
  }

  // Parsing a large answer would delay the reads that this process is timing.
  function isGood(query, body) {
    if (firstAnswers.has(query)) return body.equals(firstAnswers.get(query));
    if (!body.subarray(0, 9).equals(Buffer.from('{"data":{'))) return false;
    if (body.includes('"errors":[')) return false;
    firstAnswers.set(query, body);
    return true;
  }

  async function ask(query) {
    const body = await send(query).catch(() => null);
    if (!isClosed) counts[body && isGood(query, body) ? 'good' : 'bad']++;
  }

  return {
    counts,
    ask,
    async repeat(query) {
      while (!isClosed) await ask(query);
    },
    close() {
      isClosed = true;
      agent.destroy();
    },
  };
}

const percentile = (values, part) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * part)];
const round = (value) => Number(value.toFixed(1));
