import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { BlogItem, BlogReader, ReadOptions } from '../../../src/import-export/blog-model.ts';

/** Writes a file that is removed when the test ends. */
export async function scratchFile(content: string | Buffer): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'inkgraph-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'export');
  await writeFile(path, content);
  return path;
}

/** Runs a reader on a file with this content. Notes have the form `item: reason (detail)`. */
export async function readAll(
  reader: BlogReader,
  content: string | Buffer,
  options: Partial<ReadOptions> = {},
) {
  return readPath(reader, await scratchFile(content), options);
}

/** Like `readAll`, for a file or folder that exists. */
export async function readPath(
  reader: BlogReader,
  path: string,
  options: Partial<ReadOptions> = {},
) {
  const items: BlogItem[] = [];
  const skipped: string[] = [];
  const warnings: string[] = [];
  const into = (list: string[]) => (item: string, reason: string, detail?: string) =>
    list.push(`${item}: ${reason}${detail ? ` (${detail})` : ''}`);
  const notes = { skip: into(skipped), warn: into(warnings) };
  for await (const item of reader(path, { notes, ...options })) items.push(item);
  return {
    site: items.find((item) => item.type === 'site'),
    authors: items.filter((item) => item.type === 'author'),
    posts: items.filter((item) => item.type === 'post'),
    items: items.filter((item) => item.type !== 'site'),
    skipped,
    warnings,
  };
}
