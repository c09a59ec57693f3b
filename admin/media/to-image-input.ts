import type { ImageInput, PictureFragment } from '../generated/graphql.ts';

/** The input that leaves a picture as it is. */
export function toImageInput(picture: PictureFragment | null | undefined): ImageInput | null {
  return picture ? { url: picture.url, alt: picture.alt ?? null } : null;
}
