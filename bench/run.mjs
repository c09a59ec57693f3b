// Loads Inkgraph and the peers with one blog, checks their answers, then times them. See README.md.
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { makeBlog } from './blog.mjs';
import { drawChart } from './chart.mjs';
import { startDatabase } from './database.mjs';
import { measureFairness } from './fairness.mjs';
import { measureGrowth } from './growth.mjs';
import { Inkgraph } from './inkgraph.mjs';
import { compare, prepare } from './load.mjs';
import { measureMedia } from './media.mjs';
import { measureMoving } from './moving.mjs';
import { startPeer } from './peers.mjs';
import { findPrograms } from './programs.mjs';
import { measureStart } from './start.mjs';
import { judge } from './targets.mjs';
import { makeCases } from './workloads.mjs';

const { values: options } = parseArgs({
  options: {
    servers: { type: 'string', default: 'mercurius,yoga,postgraphile,apollo,stack,sql,bytes' },
    workloads: { type: 'string', default: 'feed,nested,page,addComment,mixed' },
    against: { type: 'string', multiple: true, default: [] },
    'no-growth': { type: 'boolean' },
    media: { type: 'boolean' },
    'media-url': { type: 'string' },
    rounds: { type: 'string', default: '5' },
    seconds: { type: 'string', default: '2' },
    warmup: { type: 'string', default: '6' },
    connections: { type: 'string', default: '32' },
    node: { type: 'string' },
    'postgres-bin': { type: 'string' },
    json: { type: 'string' },
    chart: { type: 'string' },
  },
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const tables = [];
function show(title, table) {
  tables.push(table);
  console.log(`\n${title}`);
  console.table(table);
}

const programs = findPrograms({ node: options.node, postgresBin: options['postgres-bin'] });
const versionOf = (program) => execFileSync(program, ['--version']).toString().trim();
console.log(`Node ${versionOf(programs.node)} on ${cpus().length} cores of ${cpus()[0].model}`);
console.log(versionOf(join(programs.postgresBin, 'postgres')));
console.log(
  `${options.connections} connections, median of ${options.rounds} rounds of ${options.seconds} s`,
);

const blog = makeBlog();
const cases = makeCases(blog);
const cached = new Inkgraph(programs, 'cached');
const report = { workloads: {}, alone: {}, imported: await cached.import(blog) };
await cached.addAdmin();
show('import', { '1 time': report.imported });
report.start = await measureStart(programs, options.against);
show('start-up and idle memory', report.start);

/** Each server gets its own database, so that none spends time on another's events. */
function copyBlog(folder) {
  const copy = Object.assign(new Inkgraph(programs, folder), { token: cached.token });
  cpSync(cached.folder, copy.folder, { recursive: true });
  return copy;
}
const uncached = copyBlog('uncached');

if (!options['no-growth']) {
  report.growth = await measureGrowth(programs, options);
  show('import, by size', report.growth.imported);
  show('one request at a time, by size', report.growth.reads);
}

if (options.media) {
  report.media = await measureMedia(programs, copyBlog('media'), cases.page, options);
  for (const [name, table] of Object.entries(report.media)) show(`media: ${name}`, table);
  report.moving = await measureMoving(programs);
  show('import with photos', report.moving);
}

const busy = await copyBlog('fairness').serve('inkgraph, no cache', { CACHE_URL: 'none' });
report.fairness = await measureFairness(busy);
await busy.stop();
show('a plain read beside 64 heavy queries', report.fairness);

const servers = [
  await cached.serve('inkgraph'),
  await uncached.serve('inkgraph, no cache', { CACHE_URL: 'none' }),
];
for (const [i, checkout] of options.against.entries()) {
  // An earlier release cannot open this one's database, so each imports the blog itself.
  const other = new Inkgraph(programs, `other-${i}`, checkout);
  await other.import(blog);
  await other.addAdmin();
  servers.push(await other.serve(`${basename(checkout)}, no cache`, { CACHE_URL: 'none' }));
}
const databaseUrl = await startDatabase(programs.postgresBin, blog);
for (const name of options.servers.split(',').filter(Boolean)) {
  servers.push(await startPeer(programs.node, name, databaseUrl));
}
for (const workload of options.workloads.split(',').filter(Boolean)) {
  const loads = [];
  for (const server of servers) loads.push(await prepare(server, cases[workload]));
  report.workloads[workload] = await compare(loads, options);
  show(workload, report.workloads[workload]);
  if (workload === 'mixed') continue;
  // With nothing else in flight, Inkgraph has no other operation to share a statement or commit with.
  const chosen = loads.filter(({ name }) => name.endsWith(', no cache') || name === 'mercurius');
  report.alone[workload] = await compare(chosen, { ...options, connections: 1, warmup: 1 });
  show(`${workload}, one request at a time`, report.alone[workload]);
}

report.targets = judge(report);
show('targets', report.targets);
if (options.json) writeFileSync(options.json, `${JSON.stringify(report, null, 1)}\n`);
if (options.chart) writeFileSync(options.chart, drawChart(report.workloads));
process.exit(tables.flatMap(Object.values).some((row) => row.bad) ? 1 : 0);
