// Measures how long a server takes to start on an empty blog, and its memory when it is then idle.
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Inkgraph } from './inkgraph.mjs';
import { memoryMb } from './load.mjs';

const ROUNDS = 7;

/** From running the command until it prints its address. The memory is without PostgreSQL's. */
async function startOnce(inkgraph) {
  const server = await inkgraph.serve('inkgraph', { BACKUP_KEEP: '7' });
  await sleep(2_000);
  const megabytes = memoryMb(server.pid);
  await server.stop();
  return { seconds: server.startSeconds, megabytes };
}

/** `checkouts` are other built repositories, which take turns with this one. */
export async function measureStart(programs, checkouts) {
  const builds = [undefined, ...checkouts].map((checkout, i) => ({
    name: checkout ? basename(checkout) : 'inkgraph',
    inkgraph: new Inkgraph(programs, `empty-${i}`, checkout),
    starts: [],
  }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { inkgraph, starts } of builds) starts.push(await startOnce(inkgraph));
  }
  const rows = builds.map(({ name, starts: [first, ...later] }) => {
    const median = (key) => later.map((it) => it[key]).sort((a, b) => a - b)[ROUNDS >> 1];
    const row = {
      'first start, s': +first.seconds.toFixed(2),
      'later start, s': +median('seconds').toFixed(2),
      'idle MB': Math.round(median('megabytes')),
    };
    return [name, row];
  });
  return Object.fromEntries(rows);
}
