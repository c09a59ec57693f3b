import type { RenderedPost } from '../../content/source.ts';
import type { Revision } from '../../modules/posts/post.ts';
import type { FittedComment } from './normalize-comments.ts';
import type { FittedPost } from './normalize-post.ts';

/** A post that is ready to be stored. */
export interface NewPost extends Omit<FittedPost, 'revisions'> {
  readonly uid: string;
  /** Names it in notes. */
  readonly item: string;
  readonly authorId: number;
  readonly revisions: readonly (Omit<Revision, 'postId'> & { readonly content: string })[];
  readonly rendered: RenderedPost;
  readonly commentCount: number;
}

export interface RenderedComment extends FittedComment {
  readonly html: string;
}
