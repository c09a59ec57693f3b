import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

/** Returns the string literals in the given test files, except for test names and import paths. */
export function stringsInTests(...paths) {
  const texts = new Set();
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) return;
    const isName =
      ts.isCallExpression(node.parent ?? node) && node.parent.arguments?.some(ts.isArrowFunction);
    if (ts.isStringLiteralLike(node) && !isName) texts.add(node.text);
    ts.forEachChild(node, visit);
  };
  for (const path of paths) {
    const source = readFileSync(`test/${path}.test.ts`, 'utf8');
    visit(ts.createSourceFile(path, source, ts.ScriptTarget.Latest, true));
  }
  return [...texts];
}

export const SAMPLE_POSTS = JSON.parse(readFileSync('sample/blog.json', 'utf8')).posts;

export const fixture = (name) => readFileSync(`test/import-export/cases/${name}`, 'utf8');

/** The folder of each release's files. */
export const RELEASES = readdirSync('test/released')
  .filter((name) => /^\d/.test(name))
  .map((name) => `test/released/${name}`);
