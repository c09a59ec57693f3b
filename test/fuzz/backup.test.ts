import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'vitest';
import { tempFolder } from '../support/cleanup.ts';
import { createDatabase } from '../support/database.ts';
import { changeTable, pack, unpack, withChecksum, withoutChecksum } from './backup-parts.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { byteDamage, mutated, oneOf, weighted } from './mutations.ts';
import { RELEASES } from './seeds.ts';

const ROW_WORDS = [
  '\t',
  '\\N',
  '\n\\.\n',
  '\\.',
  '\\x00',
  '\\377',
  '\\\\x',
  'infinity',
  ' BC',
  "':1",
];
const MANIFEST_WORDS = ['"events"', 'event_counter', 'posts', '"id":', '{}', '[]', '"id"'];

/** Mutates each layer: the bytes, the bytes with a fixed checksum, the manifest and the rows. */
function changedBackups(file) {
  const parts = unpack(file);
  const { tables } = parts;
  const withTable = ({ name }, change) => pack(changeTable(parts, name, () => change));
  const filled = tables.filter(({ rows }) => rows > 0);
  const changedRows = filled.map((table) =>
    mutated(fc.constant(table.text), ROW_WORDS, { maxEdits: 2 }).map((text) =>
      withTable(table, { text }),
    ),
  );
  const changedManifest = mutated(
    fc.constant(file.toString('latin1').split('\n').at(-3)),
    MANIFEST_WORDS,
    { maxEdits: 1 },
  );
  const changedEntry = oneOf([
    ...[0, 1, 1_000, 2 ** 31].map((id) => ({ lastIds: { id } })),
    { lastIds: {} },
    { rows: 1 },
    { rows: 0, text: '' },
    { name: 'events', columns: ['number', 'created_at', 'data'], text: '1\tnow\t{}\n', rows: 1 },
  ]);
  const changedList = fc
    .tuple(fc.nat(tables.length - 1), fc.nat(1), fc.array(oneOf(tables), { maxLength: 1 }))
    .map(([at, dropped, added]) => tables.toSpliced(at, dropped, ...added));
  return weighted(
    [1, byteDamage.map((damage) => damage(file))],
    [2, byteDamage.map((damage) => withChecksum(damage(withoutChecksum(file))))],
    // The released manifest records the sizes of the compressed rows, so the rows are not repacked.
    [2, changedManifest.map((line) => withManifest(file, line))],
    [3, fc.tuple(oneOf(tables), changedEntry).map((args) => withTable(...args))],
    [1, changedList.map((tables) => pack({ ...parts, tables }))],
    [8, fc.oneof(...changedRows)],
  );
}

function withManifest(file, line) {
  const body = withoutChecksum(file);
  const rows = body.subarray(0, body.lastIndexOf('\n', -2));
  return withChecksum(Buffer.concat([rows, Buffer.from(`\n${line}\n`)]));
}

test('a changed backup is restored whole, or refused with nothing written', UNTIMED, async () => {
  const files = RELEASES.map((release) => readFileSync(`${release}/blog.backup`));
  const inputs = fc.record({
    bytes: fc.oneof(...files.map(changedBackups)),
    isMigrated: fc.boolean(),
  });
  const settings = {
    folder: tempFolder(),
    urls: [await createDatabase(), await createDatabase()],
    contentTables: unpack(files[0]).tables.map(({ name }) => name),
  };
  await fuzz('backup', { inputs, settings, count: 25, shares: { read: 0.1, refused: 0.3 } });
});
