import type { z } from 'zod';
import type { BlogExport } from '../blog-model.ts';
import { authorRecord, LAYOUT, postRecord, siteRecord } from './json-format.ts';

/** Streams the whole blog as one JSON document, with one author or post per line. */
export async function* writeJson(blog: BlogExport): AsyncIterable<string> {
  yield LAYOUT.start + JSON.stringify(siteRecord.encode(blog.site)) + LAYOUT.beforeAuthors;
  yield* recordLines(authorRecord, blog.authors);
  yield `\n${LAYOUT.beforePosts}`;
  yield* recordLines(postRecord, blog.posts);
  yield `\n${LAYOUT.end}\n`;
}

async function* recordLines<Schema extends z.ZodType>(
  schema: Schema,
  items: Iterable<z.output<Schema>> | AsyncIterable<z.output<Schema>>,
): AsyncIterable<string> {
  let separator = '\n';
  for await (const item of items) {
    yield separator + JSON.stringify(schema.encode(item));
    separator = ',\n';
  }
}
