import { SIZES } from './growth.mjs';
import { READS } from './workloads.mjs';

/** Each target that this run can judge, with what was measured. */
export function judge({ workloads, alone, imported, start, growth, fairness, media, moving }) {
  const rows = {};
  const add = (name, value, comparison, target) => {
    if (!Number.isFinite(value)) return;
    const met = comparison === '>=' ? value >= target : value <= target;
    rows[name] = { measured: +value.toFixed(2), target: `${comparison} ${target}`, met };
  };
  const ratio = (table, a, b, column = 'req/s') => table?.[a]?.[column] / table?.[b]?.[column];

  const toMercurius = (table, column) => ratio(table, 'inkgraph, no cache', 'mercurius', column);

  for (const name of READS) {
    add(`${name}, no cache / mercurius`, toMercurius(workloads[name]), '>=', 1.5);
    add(`${name}, one at a time / mercurius`, toMercurius(alone[name]), '>=', 1);
    add(`${name}, cache / bytes`, ratio(workloads[name], 'inkgraph', 'bytes'), '>=', 0.8);
  }
  add('nested, memory / mercurius', toMercurius(workloads.nested, 'RSS MB'), '<=', 1.25);
  add('mixed / mercurius', ratio(workloads.mixed, 'inkgraph', 'mercurius'), '>=', 2);
  add('addComment / mercurius', toMercurius(workloads.addComment), '>=', 0.5);
  add('addComment, one at a time / mercurius', toMercurius(alone.addComment), '>=', 0.35);
  for (const [name, row] of Object.entries(growth?.reads ?? {}))
    add(`${name}, 10 times / 1`, row.ratio, '<=', 2);
  for (const [name, row] of Object.entries(fairness))
    add(`plain read beside ${name} / usual`, row.ratio, '<=', 10);
  for (const name of Object.keys(start).filter((each) => each !== 'inkgraph')) {
    for (const column of ['later start, s', 'idle MB'])
      add(`${column} / ${name}`, ratio(start, 'inkgraph', name, column), '<=', 1.1);
  }
  add('import, seconds', imported.seconds, '<=', 60);
  add('import, MB', imported['peak MB'], '<=', 500);
  const [small, large] = SIZES;
  add('import time, 10 times / 1', ratio(growth?.imported, large, small, 'seconds'), '<=', 12);
  add('import memory, 10 times / 1', ratio(growth?.imported, large, small, 'peak MB'), '<=', 2);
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
