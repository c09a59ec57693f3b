import { until } from './sockets.ts';

/** One sample from a server's `/metrics`, or 0 if it has none yet. */
export async function metricOf(server, admin, sample) {
  const headers = { authorization: `Bearer ${admin.token}` };
  const text = await (await fetch(`${server.origin}/metrics`, { headers })).text();
  const line = text.split('\n').find((each) => each.startsWith(`${sample} `));
  return Number(line?.split(' ')[1] ?? 0);
}

export function cacheCount(server, admin, outcome) {
  return metricOf(server, admin, `inkgraph_cache_requests_total{outcome="${outcome}"}`);
}

/** Whether the server answered `ask` from its cache. */
export async function isHit(server, admin, ask) {
  const before = await cacheCount(server, admin, 'hit');
  await ask();
  return (await cacheCount(server, admin, 'hit')) > before;
}

export function untilCached(server, admin, ask) {
  return until(() => isHit(server, admin, ask));
}
