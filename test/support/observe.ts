import { until } from './sockets.ts';

/** One sample from a server's `/metrics`, or 0 if the sample is absent. */
export async function metricOf(server, admin, sample) {
  const headers = { authorization: `Bearer ${admin.token}` };
  const text = await (await fetch(`${server.origin}/metrics`, { headers })).text();
  const line = text.split('\n').find((each) => each.startsWith(`${sample} `));
  return Number(line?.split(' ')[1] ?? 0);
}

export function cacheCount(server, admin, outcome) {
  return metricOf(server, admin, `inkgraph_cache_requests_total{outcome="${outcome}"}`);
}

/** Whether the server answered `sendRequest` from its cache. */
export async function isHit(server, admin, sendRequest) {
  const before = await cacheCount(server, admin, 'hit');
  await sendRequest();
  return (await cacheCount(server, admin, 'hit')) > before;
}

export function untilCached(server, admin, sendRequest) {
  return until(() => isHit(server, admin, sendRequest));
}
