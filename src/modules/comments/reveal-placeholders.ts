import type { Connection } from '../../platform/graphql/connection.ts';
import type { Context } from '../context.ts';
import type { Comment } from './comment.ts';

/** Replaces a placeholder with the comment if the viewer may read it, so an id has one value. */
export async function revealPlaceholder(comment: Comment, { loaders }: Context): Promise<Comment> {
  return comment.isDeleted ? ((await loaders.comment.load(comment.id)) ?? comment) : comment;
}

/** The discussion is read once for all viewers. Only placeholders are read for each viewer. */
export function revealPlaceholders(
  shared: Connection<Comment>,
  context: Context,
): Connection<Comment> {
  if (context.actor.id === null) return shared;
  const page = async () => {
    const read = await shared.page();
    if (!read.nodes.some((comment) => comment.isDeleted)) return read;
    const nodes = await Promise.all(read.nodes.map((node) => revealPlaceholder(node, context)));
    return { ...read, nodes };
  };
  return { ...shared, page };
}
