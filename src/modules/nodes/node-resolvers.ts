import { NO_ID } from '../../domain/entity.ts';
import { RequestError } from '../../domain/errors.ts';
import { fromGlobalId, toGlobalId } from '../../domain/global-id.ts';
import { LIMITS } from '../../domain/limits.ts';
import { Author } from '../authors/author.ts';
import { Comment } from '../comments/comment.ts';
import type { Resolvers } from '../generated.ts';
import type { Loaders } from '../posts/post-loaders.ts';
import { Post } from '../posts/post.ts';

const LOADERS = [
  ['Post', 'post'],
  ['Comment', 'comment'],
  ['Author', 'visibleAuthor'],
  ['Tag', 'tag'],
] as const;

async function loadNode(loaders: Loaders, globalId: string) {
  for (const [type, loader] of LOADERS) {
    const id = fromGlobalId(type, globalId);
    if (id !== NO_ID) return loaders[loader].load(id);
  }
  return null;
}

export const nodeResolvers: Resolvers = {
  Query: {
    node: (_root, { id }, { loaders }) => loadNode(loaders, id),
    nodes(_root, { ids }, { loaders }) {
      if (ids.length > LIMITS.nodeIds) {
        throw new RequestError('BAD_USER_INPUT', `"ids" is over the limit of ${LIMITS.nodeIds}.`);
      }
      return Promise.all(ids.map((id) => loadNode(loaders, id)));
    },
    site: (_root, _args, { services }) => services.site,
  },

  Node: {
    __resolveType(node) {
      if (node instanceof Post) return 'Post';
      if (node instanceof Comment) return 'Comment';
      return node instanceof Author ? 'Author' : 'Tag';
    },
  },

  Site: {
    id: () => toGlobalId('Site', 1),
  },
};
