import { NO_ID } from '../../domain/entity.ts';
import { checkArgumentLength } from '../../domain/errors.ts';
import { fromGlobalId } from '../../domain/global-id.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isAlwaysVisible } from '../authors/author-cache-tags.ts';
import { Author } from '../authors/author.ts';
import { ALL_LISTS } from '../comments/comment-cache-tags.ts';
import { Comment } from '../comments/comment.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { Media } from '../media/media.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';
import { Post } from '../posts/post.ts';
import { Tag } from '../tags/tag.ts';

const LOADERS = [
  ['Post', 'post'],
  ['Comment', 'comment'],
  ['Author', 'visibleAuthor'],
  ['Tag', 'tag'],
  ['Media', 'media'],
] as const;

async function loadNode(loaders: Context['loaders'], globalId: string) {
  for (const [type, loader] of LOADERS) {
    const id = fromGlobalId(type, globalId);
    if (id !== NO_ID) return loaders[loader].load(id);
  }
  return null;
}

export const nodeResolvers = {
  Query: {
    node: (_root, { id }, { loaders }) => loadNode(loaders, id),
    nodes(_root, { ids }, { loaders }) {
      checkArgumentLength('ids', ids.length, LIMITS.nodeIds);
      return Promise.all(ids.map((id) => loadNode(loaders, id)));
    },
  },

  Node: {
    __resolveType(node) {
      if (node instanceof Post) return 'Post';
      if (node instanceof Comment) return 'Comment';
      if (node instanceof Media) return 'Media';
      return node instanceof Author ? 'Author' : 'Tag';
    },
  },
} satisfies Resolvers;

/** A tag or a member is visible only while it has a public post or comment. */
function cacheTagsOfNode(node: unknown): readonly string[] {
  if (node instanceof Tag) return [POST_LISTS];
  return node instanceof Post || node instanceof Comment || isAlwaysVisible(node) ? [] : ALL_LISTS;
}

export const nodeCacheRules: CacheRules = {
  Query: {
    node: (_root, _args, node) => cacheTagsOfNode(node),
    nodes: (_root, _args, nodes) => [nodes].flat().flatMap(cacheTagsOfNode),
  },
};
