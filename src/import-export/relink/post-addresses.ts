import type { Source } from '../../content/source.ts';
import type { Image } from '../../domain/image.ts';
import { isImageUrl } from '../../domain/web-url.ts';
import { typeByName } from '../../modules/media/formats/file-types.ts';
import type { CustomField } from '../../modules/posts/custom-fields.ts';
import type { CustomSeo } from '../../modules/posts/custom-seo.ts';
import { type Replace, replaceAddresses } from '../source/body-addresses.ts';

/** The parts of a post that can hold an address. */
export interface PostAddresses extends Source {
  readonly coverImage: Image | null;
  readonly customSeo: CustomSeo;
  readonly customFields: readonly CustomField[];
}

/** Calls `replace` for every address in the post, and returns the post with the replacements. */
export function replaceInPost<Post extends PostAddresses>(post: Post, replace: Replace): Post {
  const { coverImage, customSeo, customFields } = post;
  return {
    ...post,
    content: replaceAddresses(post, replace, { dropsSizes: true }),
    coverImage: replaceInImage(coverImage, replace),
    customSeo: { ...customSeo, image: replaceInImage(customSeo.image, replace) },
    customFields: customFields.map(({ name, value }) => {
      const isFile = /^\S+$/.test(value) && typeByName(value) !== undefined;
      return { name, value: (isFile ? replace(value, 'media') : undefined) ?? value };
    }),
  };
}

function replaceInImage(image: Image | null, replace: Replace): Image | null {
  const url = image && replace(image.url, 'picture');
  return url && isImageUrl(url) ? { ...image, url } : image;
}
