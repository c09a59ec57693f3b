import { keepOrParse, parseFields } from './fields.ts';
import { LIMITS } from './limits.ts';
import { parseText } from './text.ts';
import { readUploadAddress } from './upload-address.ts';
import { type ImageUrl, parseImageUrl } from './web-url.ts';

/** A picture as it is stored. If it is an upload, a missing alt text or caption is the upload's. */
export interface Image {
  readonly url: ImageUrl;
  /** Empty for a decorative image. Null if no text was given. */
  readonly alt: string | null;
  /** Absent if no caption was given. */
  readonly caption?: string;
}

export interface ImageTexts {
  readonly alt: string | null;
  readonly caption: string | null;
}

export interface ImageInput extends Partial<ImageTexts> {
  readonly url: string;
}

/** Gives the texts of the upload with this key, or null if there is no such upload. */
export type FindUpload = (key: string) => Promise<ImageTexts | null>;

/**
 * Returns the image after an update. A client reads an upload under the current `PUBLIC_URL` and
 * with the texts that it inherits, and sending that back must change nothing.
 */
export async function parseImage(
  input: ImageInput | null | undefined,
  current: Image | null,
  findUpload: FindUpload,
): Promise<Image | null> {
  if (input === undefined) return current;
  if (input === null) return null;
  const address = readUploadAddress(input.url.trim());
  const upload = address && (await findUpload(address.key));
  const former = upload && current && readUploadAddress(current.url);
  const isSameUpload = former && former.key === address.key;
  const same = isSameUpload || current?.url === input.url.trim() ? current : null;
  const keepsUrl = same && (!isSameUpload || former.width === address.width);

  const ownText = (name: keyof ImageTexts, given: string | null | undefined) =>
    keepOrParse(given, same?.[name] ?? null, (text) =>
      text === upload?.[name] ? null : parseImageText(name, text),
    );
  const { url, alt, caption } = await parseFields([], {
    url: () => (keepsUrl ? same.url : parseImageUrl(input.url)),
    alt: () => ownText('alt', input.alt ?? null),
    caption: () => ownText('caption', input.caption),
  });
  return toImage(url, alt, caption);
}

const TEXT_RULES = {
  alt: { label: 'The alt text', max: LIMITS.imageAlt },
  caption: { label: 'The caption', max: LIMITS.imageCaption },
};

export function parseImageText(name: keyof ImageTexts, input: string | null): string | null {
  return input === null ? null : parseText(input, TEXT_RULES[name]);
}

/** Builds an image from the columns that store it. */
export function toImage(
  url: ImageUrl | null,
  alt: string | null,
  caption: string | null,
): Image | null {
  if (url === null) return null;
  return caption === null ? { url, alt } : { url, alt, caption };
}
