export const ROLES = ['MEMBER', 'WRITER', 'EDITOR', 'ADMIN'] as const;
export type Role = (typeof ROLES)[number];

export const POST_KINDS = ['POST', 'PAGE'] as const;
export type PostKind = (typeof POST_KINDS)[number];

export const POST_STATUSES = ['DRAFT', 'SCHEDULED', 'PUBLISHED', 'TRASHED'] as const;
export type PostStatus = (typeof POST_STATUSES)[number];

export const TAXONOMIES = ['TAG', 'CATEGORY'] as const;
export type Taxonomy = (typeof TAXONOMIES)[number];

export type ModerationMode = 'NONE' | 'NEWCOMERS' | 'ALL';

export const CONTENT_FORMATS = ['MARKDOWN', 'HTML'] as const;
export type ContentFormat = (typeof CONTENT_FORMATS)[number];

export const COMMENT_STATUSES = ['PENDING', 'APPROVED', 'SPAM', 'DELETED'] as const;
export type CommentStatus = (typeof COMMENT_STATUSES)[number];
