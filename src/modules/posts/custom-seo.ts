import { parseFields } from '../../domain/fields.ts';
import { type FindUpload, type Image, type ImageInput, parseImage } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseText, unlessBlank } from '../../domain/text.ts';
import { parseWebUrl } from '../../domain/web-url.ts';

/** A writer's overrides for the page's head. A null field is derived from the post. */
export interface CustomSeo {
  readonly title: string | null;
  readonly description: string | null;
  readonly canonicalUrl: string | null;
  readonly image: Image | null;
  readonly noIndex: boolean;
}

export interface CustomSeoInput extends Partial<Omit<CustomSeo, 'image'>> {
  readonly image?: ImageInput | null;
}

export const NO_CUSTOM_SEO: CustomSeo = {
  title: null,
  description: null,
  canonicalUrl: null,
  image: null,
  noIndex: false,
};

export function parseCustomSeo(
  input: CustomSeoInput | null | undefined,
  current: CustomSeo,
  findUpload: FindUpload,
): Promise<CustomSeo> {
  const text = (given: string | null | undefined, label: string, max: number) =>
    unlessBlank(given, (it) => parseText(it, { label, max, trim: true }));
  return parseFields<CustomSeo>([], {
    title: () => text(input?.title, 'The title', LIMITS.title),
    description: () => text(input?.description, 'The description', LIMITS.excerpt),
    canonicalUrl: () => unlessBlank(input?.canonicalUrl, parseWebUrl),
    image: () => parseImage(input?.image ?? null, current.image, findUpload),
    noIndex: () => input?.noIndex ?? false,
  });
}
