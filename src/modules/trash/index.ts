export { trashResolvers as resolvers } from './trash-resolvers.ts';
export { emptyTrash } from './trash-tasks.ts';
