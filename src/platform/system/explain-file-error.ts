import { ExplainedError } from '../../domain/errors.ts';

const NO_PERMISSION = 'this user lacks the permission';
const NO_SUCH_PATH = 'there is no such file or folder, so check the path';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  ENOENT: NO_SUCH_PATH,
  ENOTDIR: NO_SUCH_PATH,
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Turns a file system error into one sentence for the user. Other errors pass unchanged. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const reason = REASONS[String(error.code)] ?? error.message;
  return new ExplainedError(`Cannot ${action} ${path}: ${reason}.`);
}
