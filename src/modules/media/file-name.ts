import { LIMITS } from '../../domain/limits.ts';
import { countCharacters, hasVisibleText, truncate } from '../../domain/text.ts';
import { extensionOf, extensionsOf } from './formats/file-types.ts';

const MAX_NAME_IN_ADDRESS = 60;

/** Drops the folders, and the characters that could make a name look like another. */
export function cleanFileName(given: string): string {
  const last = given.toWellFormed().split(/[/\\]/).at(-1) ?? '';
  const name = last
    .replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '')
    .normalize()
    .trim();
  if (!hasVisibleText(name) || /^\.+$/.test(name)) return 'file';
  if (countCharacters(name) <= LIMITS.fileName) return name;
  const extension = name.slice(stemOf(name).length);
  return truncate(name, LIMITS.fileName - extension.length) + extension;
}

/** Needs no escaping in a URL, in Markdown or in `srcset`. Posts hold the result, so it must not change. */
export function nameInAddress(fileName: string, mediaType: string): string {
  const letters = stemOf(fileName)
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
  const stem = letters.match(/[a-z\d]+/g)?.join('-') ?? 'file';
  return `${stem.slice(0, MAX_NAME_IN_ADDRESS)}.${extensionsOf(mediaType)[0]}`;
}

/** The name under which a browser saves the file. Its extension always fits the bytes. */
export function nameToSave(fileName: string, mediaType: string): string {
  const extensions = extensionsOf(mediaType);
  return extensions.includes(extensionOf(fileName) ?? '')
    ? fileName
    : `${stemOf(fileName)}.${extensions[0]}`;
}

function stemOf(fileName: string): string {
  return extensionOf(fileName) === null ? fileName : fileName.slice(0, fileName.lastIndexOf('.'));
}
