import { InputError } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { hasDotSegment, readPath } from '../../domain/path-pattern.ts';
import type { Site } from '../../domain/site.ts';
import { foldCase, parseText } from '../../domain/text.ts';
import { isImageUrl, parseLink, percentDecode } from '../../domain/web-url.ts';

export interface RuleInput {
  readonly from: string;
  readonly to: string;
  readonly permanent: boolean;
}

export interface NewRule extends RuleInput {
  /** `from`, normalized by `readPath`. */
  readonly fromPath: string;
  /** `to`, normalized by `readPath`. It is a path of this site only if the site owns `to`. */
  readonly toPath: string | null;
}

export interface RedirectRule extends NewRule {
  readonly id: number;
}

export interface RuleFilter {
  readonly text?: string | null;
}

export async function parseRule(input: RuleInput): Promise<NewRule> {
  const { from, to } = await parseFields([], {
    from: () => parseFrom(refuseDotSegment(input.from)),
    to: () => refuseDotSegment(parseLink(input.to)),
  });
  return { ...from, to, toPath: readPath(to), permanent: input.permanent };
}

/** The rules whose `from` or `to` has the text, in any letter case and percent-encoded or not. */
export function rulesWithText(
  rules: readonly RedirectRule[],
  text: string,
): readonly RedirectRule[] {
  if (text === '') return rules;
  const fold = (address: string) => foldCase(percentDecode(address));
  const wanted = fold(text);
  return rules.filter(({ from, to }) => fold(from).includes(wanted) || fold(to).includes(wanted));
}

/** The path on this site to which the rule leads, or null if it leads to another site. */
export function nextPathOf(rule: NewRule, site: Site): string | null {
  return site.owns(rule.to) ? rule.toPath : null;
}

/** The rule that applies to a path. That for `/` also applies with a query, unless that names a post. */
export function ruleFor<Rule>(
  path: string,
  rules: Pick<ReadonlyMap<string, Rule>, 'get'>,
): Rule | undefined {
  return rules.get(path) ?? (/^\/\?(?!(?:p|page_id)=\d+$)/.test(path) ? rules.get('/') : undefined);
}

/** Throws INVALID if the rules would lead from `rule` back to it. `others` are keyed by `fromPath`. */
export function refuseLoop(rule: NewRule, others: ReadonlyMap<string, NewRule>, site: Site): void {
  const rules = { get: (path: string) => (path === rule.fromPath ? rule : others.get(path)) };
  const seen = new Set<NewRule>();
  for (let next: NewRule | undefined = rule; next && !seen.has(next);) {
    seen.add(next);
    const path = nextPathOf(next, site);
    next = path === null ? undefined : ruleFor(path, rules);
    if (next === rule)
      throw InputError.of('INVALID', ['to'], 'This would lead back to "from", in a loop.');
  }
}

function refuseDotSegment(address: string): string {
  if (hasDotSegment(address)) throw InputError.invalid('The path cannot have a . or .. segment.');
  return address;
}

function parseFrom(input: string): Pick<NewRule, 'from' | 'fromPath'> {
  const from = parseText(input, { label: 'The path', max: LIMITS.url, required: true, trim: true });
  const fromPath = from.startsWith('/') && isImageUrl(from) ? readPath(from) : null;
  if (fromPath === null)
    throw InputError.invalid('This must be a path that starts with one /, such as /old-page.');
  // Paths are compared without their queries, so such a rule would match more than it says.
  if (/#|[^/]\/*\?/.test(from))
    throw InputError.invalid('The path cannot have a # or a query, except as in /?p=12.');
  // An index entry holds about 2,700 bytes.
  if (Buffer.byteLength(fromPath) <= LIMITS.url) return { from, fromPath };
  throw InputError.of(
    'TOO_LONG',
    [],
    `The path is longer than ${LIMITS.url.toLocaleString('en')} bytes.`,
  );
}
