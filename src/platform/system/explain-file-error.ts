import { ExplainedError } from '../../domain/errors.ts';

const NO_RIGHT = 'this user lacks the permission';
const NO_SUCH_PATH = 'there is no such file or folder, so check the path';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  ENOENT: NO_SUCH_PATH,
  ENOTDIR: NO_SUCH_PATH,
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Turns the operating system's refusal into one sentence. Other errors pass unchanged. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const reason = REASONS[String(error.code)] ?? error.message;
  return new ExplainedError(`Cannot ${action} ${path}: ${reason}.`);
}
