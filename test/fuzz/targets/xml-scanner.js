import { deepStrictEqual } from 'node:assert';
import { ExplainedError } from '../../../dist/domain/errors.js';
import { XmlScanner } from '../../../dist/import-export/source/xml-scanner.js';

function contentOf(records) {
  const found = [];
  const waiting = records.toReversed();
  for (let element = waiting.pop(); element; element = waiting.pop()) {
    found.push([element.name, element.text, element.attribute('dsq:id'), element.children.length]);
    for (const child of element.children) waiting.push(child);
  }
  return found;
}

function scan(text, shape, pieceLength) {
  const scanner = new XmlScanner('file', { ...shape, groups: new Set(shape.groups) });
  const records = [];
  try {
    for (let at = 0; at < text.length; at += pieceLength) {
      records.push(scanner.write(text.slice(at, at + pieceLength)));
    }
    return { outcome: 'read', content: contentOf([...records, scanner.end()].flat()) };
  } catch (error) {
    if (!(error instanceof ExplainedError)) throw error;
    return { outcome: 'refused', message: error.message };
  }
}

export function open() {
  return ({ text, shape, pieceLength }) => {
    const whole = scan(text, shape, Infinity);
    const inPieces = scan(text, shape, pieceLength);
    const { outcome, message = '' } = whole;
    const difference = `The result depends on the pieces.\n${message}\n${inPieces.message ?? ''}`;
    deepStrictEqual(inPieces, whole, difference);
    return { outcome, message };
  };
}
