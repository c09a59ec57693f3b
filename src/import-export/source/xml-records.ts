import { NOT_XML, withoutControls } from '../../content/without-controls.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { ImportNotes } from '../blog-model.ts';
import { streamText } from './text-file.ts';
import { type XmlElement } from './xml-element.ts';
import { XmlScanner, type XmlShape } from './xml-scanner.ts';

export interface XmlOptions {
  /** Hears of the characters that had to be dropped or replaced. */
  readonly notes?: ImportNotes;
  readonly onProgress?: (share: number) => void;
}

/** JSON and front matter, either of which may quote XML. PHP's `[date] Warning` is neither. */
const OTHER_FORMAT = /^\s*(?:\{|\[\s*[{"]|---|\+\+\+)/;

/** Whether the start of a file opens the shape's root, maybe after stray output but before any data. */
export function hasRoot(head: string, { root }: XmlShape): boolean {
  const start = head.search(new RegExp(`<${root}[\\s/>]`));
  return start >= 0 && !OTHER_FORMAT.test(head) && !head.slice(0, start).includes('<![CDATA[');
}

/** Streams the records of an XML file. Throws an `ExplainedError`, with the line, if it is broken. */
export async function* xmlRecords(
  path: string,
  shape: XmlShape,
  { notes, onProgress }: XmlOptions,
): AsyncGenerator<XmlElement> {
  const scanner = new XmlScanner(path, shape);
  const onBrokenBytes = (line: number) =>
    notes?.warn(`line ${line}`, 'Bytes that are not UTF-8 were replaced with \uFFFD');
  let hasMetControls = false;

  const options = { maxBytes: LIMITS.importBytes, onProgress, onBrokenBytes };
  for await (const text of streamText(path, options)) {
    const control = text.search(NOT_XML);
    if (control >= 0 && !hasMetControls) {
      hasMetControls = true;
      const place = `line ${scanner.lineOf(control, text)} and on`;
      notes?.warn(place, 'Invisible control characters were removed');
    }
    yield* scanner.write(control < 0 ? text : withoutControls(text));
  }
  yield* scanner.end();
}
