import type { Connection } from '../../platform/graphql/connection.ts';
import type { Context } from '../context.ts';
import type { Comment } from './comment.ts';

/** A viewer who may read a hidden comment gets it instead of its placeholder, so one id has one value. */
export async function revealPlaceholder(comment: Comment, { loaders }: Context): Promise<Comment> {
  return comment.isDeleted ? ((await loaders.comment.load(comment.id)) ?? comment) : comment;
}

/** The public discussion is read once for all viewers. Only its placeholders are read for each. */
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
