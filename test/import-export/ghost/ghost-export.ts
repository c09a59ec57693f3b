import { readGhost } from '../../../src/import-export/ghost/read-ghost.ts';
import { readAll } from '../source/scratch-file.ts';

/** A row of `posts` for a public post. `columns` overrides the defaults. */
export function row(columns = {}) {
  const published_at = '2022-03-04T23:30:00.000Z';
  return { id: 'p1', title: 'Tides', slug: 'tides', status: 'published', published_at, ...columns };
}

export function readFile(content, options) {
  return readAll(readGhost, content, options);
}

export function readTables(data, options) {
  return readFile(JSON.stringify({ db: [{ meta: { version: '5.0.0' }, data }] }), options);
}
