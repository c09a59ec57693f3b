import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import ts from 'typescript';

const { options } = ts.getParsedCommandLineOfConfigFile(
  'tsconfig.json',
  { noEmit: true, declaration: false, incremental: false, tsBuildInfoFile: undefined },
  ts.sys,
);
const parsed = new Map();

/**
 * Type-checks `files` as they would be after `edits`, which maps a path to a function of its text.
 * Nothing is written. Returns each error as `{ file, message }`.
 */
export function typeErrors(files, edits = {}) {
  const host = ts.createCompilerHost(options);
  // As in tsc, comments are parsed only where they can affect a type error.
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const { getSourceFile } = host;
  host.getSourceFile = (path, target) => {
    const edit = edits[relative('.', path)];
    if (!edit) {
      if (!parsed.has(path)) parsed.set(path, getSourceFile(path, target));
      return parsed.get(path);
    }
    const before = readFileSync(path, 'utf8');
    const after = edit(before);
    if (after === before) throw new Error(`The edit of ${path} changed nothing.`);
    return ts.createSourceFile(path, after, target);
  };
  const paths = files.map((file) => resolve(file));
  const program = ts.createProgram(paths, options, host);
  return files.flatMap((file, i) =>
    program.getSemanticDiagnostics(program.getSourceFile(paths[i])).map(({ messageText }) => ({
      file,
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    })),
  );
}
