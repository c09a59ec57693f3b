const MB = 1024 * 1024;

/** Every fixed limit, as listed in docs/limits.md. Lengths count Unicode characters. */
export const LIMITS = {
  title: 300,
  name: 100,
  slug: 200,
  tag: 100,
  tagsPerPost: 100,
  postContent: 500_000,
  excerpt: 2_000,
  bio: 5_000,
  imageAlt: 1_000,
  commentContent: 20_000,
  replyDepth: 100,
  passwordMin: 8,
  passwordMax: 256,
  email: 254,
  url: 2_000,
  idempotencyKey: 255,
  apiTokensPerAuthor: 100,

  defaultPageSize: 20,
  pageSize: 100,
  threadPageSize: 500,
  offset: 10_000,
  nodeIds: 100,
  filterValues: 100,

  requestBytes: 4 * MB,
  documentTokens: 5_000,
  selectionDepth: 25,
  mutationFields: 50,
  possibleObjects: 500_000,
  returnedObjects: 50_000,
  returnedBytes: 32 * MB,
  statementSeconds: 10,

  importBytes: 2048 * MB,
  importJsonBytes: 256 * MB,
} as const;
