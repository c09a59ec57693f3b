import { READS } from './workloads.mjs';

/** Each target that this run can judge, with what was measured. */
export function judge({ workloads, imported, scale, media, moving }) {
  const rows = {};
  const add = (name, value, comparison, target) => {
    if (!Number.isFinite(value)) return;
    const met = comparison === '>=' ? value >= target : value <= target;
    rows[name] = { measured: +value.toFixed(2), target: `${comparison} ${target}`, met };
  };
  const ratio = (table, a, b, column = 'req/s') => table?.[a]?.[column] / table?.[b]?.[column];

  for (const name of READS) {
    const table = workloads[name];
    add(`${name}, no cache / mercurius`, ratio(table, 'inkgraph, no cache', 'mercurius'), '>=', 1);
    add(`${name}, cache / bytes`, ratio(table, 'inkgraph', 'bytes'), '>=', 0.7);
    add(
      `${name}, memory / mercurius`,
      ratio(table, 'inkgraph, no cache', 'mercurius', 'RSS MB'),
      '<=',
      1,
    );
    add(
      `${name}, 10 times / 1`,
      ratio(scale?.reads[name], '10 times', 'inkgraph, no cache'),
      '>=',
      0.8,
    );
  }
  add('mixed / mercurius', ratio(workloads.mixed, 'inkgraph', 'mercurius'), '>=', 2);
  add('addComment / mercurius', ratio(workloads.addComment, 'inkgraph', 'mercurius'), '>=', 0.25);
  add('last page / first', ratio(scale?.latencies, 'last page', 'first page', 'p50 ms'), '<=', 2);
  add(
    'long thread / short',
    ratio(scale?.latencies, 'long thread', 'short thread', 'p50 ms'),
    '<=',
    2,
  );
  add('import, seconds', imported.seconds, '<=', 60);
  add('import, MB', imported['peak MB'], '<=', 500);
  add('import time, 10 times / 1', scale?.imported.seconds / imported.seconds, '<=', 12);
  add('import memory, 10 times / 1', scale?.imported['peak MB'] / imported['peak MB'], '<=', 2);
  add('photo upload, seconds', media?.upload.photo.median, '<=', 1.5);
  add('copy in demand / bytes', ratio(media?.serving, 'inkgraph', 'bytes'), '>=', 0.5);
  for (const name of ['page, cached', 'page, no cache'])
    add(`${name}, resizing / usual`, ratio(media?.[name], 'resizing', 'usual'), '>=', 0.5);
  for (const [name, row] of Object.entries(media?.memory ?? {}))
    add(`${name}, MB above idle`, row['MB above'], '<=', 300);
  for (const [name, row] of Object.entries(media?.backup ?? {}))
    add(`${name} of 2 GB of media, MB`, row['peak MB'], '<=', 500);
  for (const name of ['from a folder', 'downloaded']) {
    add(`import with photos ${name}, seconds`, moving?.[name].seconds, '<=', 300);
    add(`import with photos ${name}, MB`, moving?.[name]['peak MB'], '<=', 500);
  }
  add(
    'import with photos, memory, 3 times / 1',
    ratio(moving, 'downloaded, 3 times', 'downloaded', 'peak MB'),
    '<=',
    1.25,
  );
  return rows;
}
