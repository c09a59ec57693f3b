import { NO_ID } from '../../domain/entity.ts';
import { fromGlobalId, toGlobalId } from '../../domain/global-id.ts';
import { readUploadAddress } from '../../domain/upload-address.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { uploadAddressRule } from './media-cache-tags.ts';
import { canUseLibrary } from './media-policy.ts';
import type { Media } from './media.ts';

/** An `Image`, whose address need not be one that could be stored. */
export interface ImageView {
  readonly url: string;
  readonly alt: string | null;
  readonly caption?: string;
}

const mediaId = (id: string) => fromGlobalId('Media', id);

const urlOf = (media: Media, { services }: Context) => services.mediaLinks.baseUrl + media.path();

/** Gives null at once for a picture that is hosted elsewhere. */
function fromUpload<T>(
  { url }: ImageView,
  { loaders }: Context,
  pick: (media: Media) => T,
): Promise<T | null> | null {
  if (!readUploadAddress(url)) return null;
  return loaders.mediaLinks.load(url).then((links) => {
    const media = links.uploadAt(url);
    return media && pick(media);
  });
}

export const mediaResolvers = {
  Query: { media: (_root, args, { loaders }) => loaders.library(args).load(NO_ID) },

  Mutation: {
    updateMedia: mutate(async ({ id, input }, { actor, services }) => ({
      media: await services.media.update(actor, mediaId(id), input),
    })),
    deleteMedia: mutate(async ({ id, force }, { actor, services }) => {
      await services.media.delete(actor, mediaId(id), { force });
      return { deletedId: id };
    }),
  },

  Media: {
    id: (media) => toGlobalId('Media', media.id),
    url: (media, _args, context) => urlOf(media, context),
    image: (media, _args, context) =>
      media.isImage ? { url: urlOf(media, context), alt: null } : null,
    uploader: ({ uploaderId }, _args, { loaders }) =>
      uploaderId === null ? null : loaders.visibleAuthor.load(uploaderId),
    usedIn: (media, args, { loaders }) => loaders.postsOfMedia(args).load(media.id),
  },

  Image: {
    url: ({ url }, { width }, { loaders }) =>
      readUploadAddress(url)
        ? loaders.mediaLinks.load(url).then((links) => links.url(url, width))
        : url,
    alt: (image, _args, context) => image.alt ?? fromUpload(image, context, ({ alt }) => alt),
    caption: (image, _args, context) =>
      image.caption ?? fromUpload(image, context, ({ caption }) => caption),
    media: (image, _args, context) =>
      canUseLibrary(context.actor) ? fromUpload(image, context, (media) => media) : null,
    width: (image, _args, context) => fromUpload(image, context, ({ width }) => width),
    height: (image, _args, context) => fromUpload(image, context, ({ height }) => height),
    srcSet: (image, _args, context) =>
      fromUpload(image, context, (media) => media.srcSet(context.services.mediaLinks.baseUrl)),
    placeholder: (image, _args, context) =>
      fromUpload(image, context, ({ placeholder }) => placeholder),
  },

  MediaConnection: connectionResolvers,
  MediaEdge: edgeResolvers,
} satisfies Resolvers;

// A change of an upload invalidates every answer.
export const mediaCacheRules: CacheRules = {
  Image: {
    url: uploadAddressRule,
    srcSet: uploadAddressRule,
    alt: noMoreTags,
    caption: noMoreTags,
    width: noMoreTags,
    height: noMoreTags,
    placeholder: noMoreTags,
  },
};
