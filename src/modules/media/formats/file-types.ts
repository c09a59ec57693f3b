import { RefusedFile } from './refused-file.ts';
import { looksLikeSvg } from './svg.ts';

export type PictureFormat = 'jpeg' | 'png' | 'webp' | 'avif' | 'gif';

interface FileType {
  readonly mediaType: string;
  /** The first is the one in addresses. */
  readonly extensions: readonly [string, ...string[]];
  /** What the file-type package calls such bytes. */
  readonly detectedAs: readonly string[];
  /** How the file is built. Several types share a container. */
  readonly format: PictureFormat | 'svg' | 'pdf' | 'mp4' | 'webm' | 'ogg' | 'wav' | 'frames';
}

const MP4 = ['mp4', 'm4v', 'm4a', 'm4b', 'mov'];
const OGG = ['ogg', 'oga', 'opus', 'ogv', 'ogx'];

function type(
  mediaType: string,
  format: FileType['format'],
  extensions: FileType['extensions'],
  detectedAs: readonly string[] = extensions,
): FileType {
  return { mediaType, format, extensions, detectedAs };
}

const FILE_TYPES = [
  type('image/jpeg', 'jpeg', ['jpg', 'jpeg', 'jpe', 'jfif']),
  type('image/png', 'png', ['png', 'apng']),
  type('image/webp', 'webp', ['webp']),
  type('image/avif', 'avif', ['avif']),
  type('image/gif', 'gif', ['gif']),
  type('image/svg+xml', 'svg', ['svg']),
  type('application/pdf', 'pdf', ['pdf']),
  type('video/mp4', 'mp4', ['mp4', 'm4v'], MP4),
  type('video/quicktime', 'mp4', ['mov'], MP4),
  type('audio/mp4', 'mp4', ['m4a', 'm4b'], MP4),
  type('video/webm', 'webm', ['webm']),
  type('audio/webm', 'webm', ['weba'], ['webm']),
  type('audio/ogg', 'ogg', ['ogg', 'oga', 'opus'], OGG),
  type('video/ogg', 'ogg', ['ogv'], OGG),
  type('audio/wav', 'wav', ['wav']),
  type('audio/mpeg', 'frames', ['mp3']),
  type('audio/aac', 'frames', ['aac']),
  type('audio/flac', 'frames', ['flac']),
];

const ACCEPTED =
  'JPEG, PNG, WebP, AVIF, GIF, SVG, PDF, MP4, MOV, WebM, Ogg, MP3, M4A, AAC, FLAC or WAV';

/** How much of a file's start `findFileType` needs. */
export const HEAD_BYTES = 64 * 1024;

/** Finds the type from the bytes. The name only chooses between the types of one container. */
export async function findFileType(head: Buffer, fileName: string): Promise<FileType> {
  const { fileTypeFromBuffer } = await import('file-type');
  const detected = looksLikeSvg(head)
    ? 'svg'
    : (await fileTypeFromBuffer(head).catch(() => null))?.ext;
  if (detected === 'heic') {
    throw new RefusedFile(
      'unsupported',
      'HEIC pictures are not supported, because most browsers cannot show them. Export the photo as JPEG. On an iPhone, Settings > Camera > Formats > Most Compatible makes the camera take JPEG.',
    );
  }
  const candidates = FILE_TYPES.filter(
    ({ detectedAs }) => detected && detectedAs.includes(detected),
  );
  const extension = extensionOf(fileName);
  const wanted = extension ?? detected ?? '';
  const [first] = candidates;
  const found = candidates.find(({ extensions }) => extensions.includes(wanted));
  if (found) return found;
  if (first && extension === null) return first;

  const named = typeByName(fileName);
  const actual = detected?.toUpperCase();
  if (first) {
    throw new RefusedFile(
      'unsupported',
      `The file is not what its name says: it is ${actual}, and not ${wanted.toUpperCase()}. Rename it to end in .${detected}.`,
    );
  }
  const problem = named
    ? `The file is not what its name says: it is ${actual ? `${actual}, and ` : ''}not ${wanted.toUpperCase()}`
    : `The file's type${actual ? ` (${actual})` : ''} is not supported`;
  throw new RefusedFile('unsupported', `${problem}. Send ${ACCEPTED}.`);
}

/** The type that a name's extension stands for, if the library takes it. */
export function typeByName(fileName: string): FileType | undefined {
  const extension = extensionOf(fileName);
  return FILE_TYPES.find(({ extensions }) => extension && extensions.includes(extension));
}

/** In lower case. Null if the name has none, as in `blob` or `Scan 2024.01.02`. */
export function extensionOf(fileName: string): string | null {
  return /\.([a-z][a-z\d]{1,3})$/i.exec(fileName)?.[1]?.toLowerCase() ?? null;
}

export function extensionsOf(mediaType: string): FileType['extensions'] {
  return FILE_TYPES.find((it) => it.mediaType === mediaType)?.extensions ?? ['bin'];
}
