import { NOT_XML, withoutControls } from '../../content/without-controls.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { ReadOptions } from '../blog-model.ts';
import { streamText } from './text-file.ts';
import { type XmlElement } from './xml-element.ts';
import { XmlScanner, type XmlShape } from './xml-scanner.ts';

/** Matches JSON and front matter, which may quote XML, but not PHP's `[date] Warning`. */
const OTHER_FORMAT = /^\s*(?:\{|\[\s*[{"]|---|\+\+\+)/;

/** Whether `head` opens the root element before any data. Stray output may come first. */
export function hasRoot(head: string, { root }: XmlShape): boolean {
  const start = head.search(new RegExp(`<${root}[\\s/>]`));
  return start >= 0 && !OTHER_FORMAT.test(head) && !head.slice(0, start).includes('<![CDATA[');
}

/**
 * Streams an XML file's records, and warns `notes` of characters that were dropped or replaced.
 * Throws an `ExplainedError` with the line number if the file is broken.
 */
export async function* xmlRecords(
  path: string,
  shape: XmlShape,
  { notes, onProgress }: Partial<ReadOptions>,
): AsyncGenerator<XmlElement> {
  const scanner = new XmlScanner(path, shape);
  const onBrokenBytes = (line: number) =>
    notes?.warn(`line ${line}`, 'Bytes that are not UTF-8 were replaced with \uFFFD');
  let hasWarnedOfControls = false;

  const options = { maxBytes: LIMITS.importBytes, onProgress, onBrokenBytes };
  for await (const text of streamText(path, options)) {
    const control = text.search(NOT_XML);
    if (control >= 0 && !hasWarnedOfControls) {
      hasWarnedOfControls = true;
      const place = `line ${scanner.lineOf(control, text)} and on`;
      notes?.warn(place, 'Invisible control characters were removed');
    }
    yield* scanner.write(control < 0 ? text : withoutControls(text));
  }
  yield* scanner.end();
}
