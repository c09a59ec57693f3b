import { z } from 'zod';
import { ExplainedError } from '../../domain/errors.ts';
import type { RuleInput } from '../../modules/addresses/redirect-rule.ts';
import type { ImportNotes } from '../blog-model.ts';
import { readDataFile } from '../source/data-file.ts';
import { parseJson } from '../source/parse-json.ts';
import { readText } from '../source/text-file.ts';

const inJson = z.array(
  z.object({ from: z.string(), to: z.string(), permanent: z.boolean().catch(false) }),
);
const rules = z.record(z.string(), z.string()).nullish();
const inYaml = z.object({ 301: rules, 302: rules });

export function looksLikeRedirects(head: string): boolean {
  return (
    /^\s*\[\s*\{\s*"(?:from|to|permanent)"\s*:/.test(head) ||
    /^(?:#.*\n|---\n|\n)*30[12]: *\n/.test(head)
  );
}

/** Reads `redirects.json` or `redirects.yaml`. */
export async function readRedirects(path: string, notes: ImportNotes): Promise<RuleInput[]> {
  const text = await readText(path, { mayBeEmpty: true });
  const written = /^\s*\[/.test(text)
    ? inJson.safeParse(parseJson(text, path)).data
    : fromYaml(await readDataFile(path, 'yaml'));
  if (!written)
    throw new ExplainedError(`${path} is not a list of Ghost's redirects: download it again.`);
  return written.flatMap((rule) => {
    const from = literalPath(rule.from);
    if (from !== undefined && !/\$\d/.test(rule.to)) return { ...rule, from };
    notes.skip(`redirect from ${rule.from}`, 'A redirect cannot have a pattern', `to ${rule.to}`);
    return [];
  });
}

function fromYaml(data: unknown): RuleInput[] | undefined {
  const file = inYaml.safeParse(data).data;
  const list = (status: 301 | 302) =>
    Object.entries(file?.[status] ?? {}).map(([from, to]) => ({
      from,
      to,
      permanent: status === 301,
    }));
  return file && [...list(301), ...list(302)];
}

/** Ghost's `from` is a regular expression. Returns its path if it matches only one. */
function literalPath(expression: string): string | undefined {
  const bare = expression
    .replace(/^\/(\^.*)\/i$/, '$1')
    .replace(/^\^|(?:\\?\/\?)?\$$|\\?\/\?$/g, '');
  const isPattern = /\\[a-z]|(?<!\\)[()[\]{}|*+?]/i.test(bare);
  return isPattern ? undefined : bare.replace(/\\(.)/g, '$1').replace(/^(?!\/)/, '/');
}
