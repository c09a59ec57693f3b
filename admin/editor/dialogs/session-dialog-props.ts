import type { PostSession } from '../saving/post-session.ts';

/** The props of each dialog that the editor's bar opens. */
export interface SessionDialogProps {
  readonly session: PostSession;
  readonly onClose: () => void;
}
