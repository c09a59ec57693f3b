import { parseFields } from './fields.ts';
import { LIMITS } from './limits.ts';
import { parseText } from './text.ts';
import { type ImageUrl, parseImageUrl } from './web-url.ts';

export interface Image {
  readonly url: ImageUrl;
  /** Empty for a decorative image. Null if no text was given. */
  readonly alt: string | null;
}

export interface ImageInput {
  readonly url: string;
  readonly alt?: string | null;
}

export async function parseImage(input: ImageInput | null | undefined): Promise<Image | null> {
  if (!input) return null;
  const { url, alt } = input;
  return parseFields([], {
    url: () => parseImageUrl(url),
    alt: () =>
      typeof alt === 'string' ? parseText(alt, { label: 'The text', max: LIMITS.imageAlt }) : null,
  });
}

/** Builds an image from the two columns that store it. */
export function toImage(url: ImageUrl | null, alt: string | null): Image | null {
  return url === null ? null : { url, alt };
}
