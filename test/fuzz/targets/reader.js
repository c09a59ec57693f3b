import { ok } from 'node:assert';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ExplainedError } from '../../../dist/domain/errors.js';
import { findReader } from '../../../dist/import-export/formats.js';

/** The importer relies on the types of `blog-model.ts`, which data from a file could violate. */
function checkItem(item) {
  for (const thing of [item, ...(item.comments ?? [])]) {
    for (const [name, value] of Object.entries(thing)) {
      if (value === undefined) continue;
      if (name.endsWith('At')) ok(Number.isFinite(value.getTime()), `${name} is not a date.`);
      if (/^(?:key|name|title|slug|content|address)$/.test(name)) {
        ok(typeof value === 'string', `${name} is not a text.`);
      }
    }
  }
}

/** An input is the `files` of a folder, and the `path` in it to import. */
export function open({ folder, format }) {
  const root = join(folder, 'source');
  return async ({ files, path, baseUrl }) => {
    rmSync(root, { recursive: true, force: true });
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    }
    const source = join(root, path);
    // Format detection also reads the file, and may refuse one that the named reader accepts.
    await findReader(source).catch((error) => ok(error instanceof ExplainedError, error));
    const read = await findReader(source, format);
    let items = 0;
    for await (const item of read(source, { notes: { skip() {}, warn() {} }, baseUrl })) {
      checkItem(item);
      items++;
    }
    return { outcome: items > 0 ? 'read' : 'empty' };
  };
}
