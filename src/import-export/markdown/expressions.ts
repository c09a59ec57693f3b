// Evaluates the simple expressions of Liquid and Nunjucks, as in `{{ page.date | date: '%Y' }}`.
import { parseDate } from '../source/dates.ts';

export interface Scope {
  /** The site's base path on its host. */
  readonly basePath: string;
  /** The value of a variable such as `site.title` or `page.title`. */
  variable(name: string): string | undefined;
}

type Filter = (value: string, operand: string | undefined, scope: Scope) => string | undefined;

const withBasePath: Filter = (value, _, { basePath }) =>
  /^https?:/.test(value) ? value : `${basePath}/${value.replace(/^\//, '')}`;

/** The first filter whose name matches is used. Sites name their own filters for dates freely. */
const FILTERS: readonly [RegExp, Filter][] = [
  [/^(?:relative_url|absolute_url|url)$/, withBasePath],
  [/^prepend$/, (value, operand) => (operand === undefined ? undefined : operand + value)],
  [/^append$/, (value, operand) => (operand === undefined ? undefined : value + operand)],
  [/^(?:downcase|lower)$/, (value) => value.toLowerCase()],
  [/^(?:upcase|upper)$/, (value) => value.toUpperCase()],
  [/^slug(?:ify)?$/, (value) => slugify(value.normalize('NFD').replace(/[\p{M}'’]/gu, ''))],
  [
    /^(?:markdownify|markdown|safe|strip|trim|escape|smartify|default|remove|strip_newlines)$/,
    (value) => value,
  ],
  [/^(?:get)?year$/i, (value) => formatDate(value, '%Y')],
  [/^(?:get)?month$/i, (value) => formatDate(value, '%m')],
  [/date/i, (value, format) => (format === undefined ? undefined : formatDate(value, format))],
];

/** Returns undefined for anything but a string or a variable with known filters. */
export function evaluate(expression: string, scope: Scope): string | undefined {
  const valueOf = (operand: string) =>
    /^(["'])(.*)\1$/s.exec(operand.trim())?.[2] ?? scope.variable(operand.trim());
  const [source = '', ...filters] = expression.split('|');
  let value = valueOf(source);
  for (const text of filters) {
    const [, name = '', argument = ''] = /^(\w+)\s*[:(]?(.*?)\)?$/s.exec(text.trim()) ?? [];
    const operand = argument === '' ? undefined : valueOf(argument);
    const filter = FILTERS.find(([pattern]) => pattern.test(name))?.[1];
    if (name === 'default') value ??= operand;
    value = value === undefined ? undefined : filter?.(value, operand, scope);
  }
  return value;
}

/** Takes the numeric parts of a format of strftime, Luxon or Moment. */
function formatDate(text: string, format: string): string | undefined {
  const [year, month, day] = parseDate(text)?.toISOString().split(/[-T]/) ?? [];
  if (year === undefined || month === undefined || day === undefined) return undefined;
  const formatted = format
    .replaceAll('%F', '%Y-%m-%d')
    .replace(/%Y|yyyy|YYYY/g, year)
    .replace(/%y/g, year.slice(2))
    .replace(/%m|(?<![ML])(?:MM|LL)(?![ML])/g, month)
    .replace(/%d|dd|DD/g, day)
    .replace(/%-m/g, String(Number(month)))
    .replace(/%-d/g, String(Number(day)));
  return /[%a-z]/i.test(formatted) ? undefined : formatted;
}

/** Makes a slug as the generators do, which may differ from Inkgraph's slug. */
export function slugify(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}
