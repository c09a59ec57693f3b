import type { TimeZone } from '../../domain/time-zone.ts';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

/** Hours east of UTC, for the zone names that RFC 2822 and `new Date` know. */
const ZONE_OFFSETS: Partial<Record<string, number>> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

/** As seconds this is the year 5138, and as milliseconds 1973. */
const MIN_EPOCH_MILLISECONDS = 1e11;
const MAX_DATE_LENGTH = 100;

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t| at | )(?<hour>\d{1,2})(?::(?<minute>\d\d?)(?::(?<second>\d\d?)(?:[.,](?<fraction>\d+))?)?|(?= ?[ap]\.?m))(?: ?(?<half>[ap])\.?m\.?)?/;
// Go prints a zone's name after its offset; C's `ctime` and Ruby put the year after the time.
const AFTER_TIME =
  /^(?: (?<year>\d{4}))? ?(?<zone>[a-z]{1,3})? ?(?:(?<sign>[+-])(?<hours>\d\d?):?(?<minutes>\d\d)?(?: [a-z]{3,5}| [+-]\d+)?)?(?: (?<lateYear>\d{4}))?$/;
const DAY_FORMATS = [
  /^(?<year>\d{4})(?:[-/.](?<month>\d\d?)(?:[-/.](?<day>\d\d?))?)?z?$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})[-/ ](?<month>[a-z]+)[-/ ](?<day>\d\d?)$/,
  /^(?<month>[a-z]+)\.?[-/ ](?:(?<day>\d\d?)(?:st|nd|rd|th)?[-/ ])?(?<year>\d{4})$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ](?<month>[a-z]+)\.?[-/ ](?<year>\d{4}|\d\d)$/,
];

type DateParts = Partial<Record<string, string>>;

/**
 * Parses a date as blog software writes it: a `Date`, seconds or milliseconds since 1970, or text.
 * A date without a zone is UTC on every machine. Returns undefined for a zero date, an impossible
 * date, an ambiguous date (01/02/2024), and a year outside 1 to 9999.
 */
export function parseDate(value: unknown): Date | undefined {
  const date = new Date(timeOf(value));
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date : undefined;
}

/** Like `parseDate`, but a date without a zone is a local time in `zone`. */
export function parseLocalDate(text: string, zone: TimeZone | undefined): Date | undefined {
  const date = parseDate(text);
  const isLocal = date && zone && Number.isNaN(timeOf(text, 'unknown'));
  return isLocal ? zone.instantAt(date) : date;
}

/** `defaultZone` is the name of the zone for a text that has none. */
function timeOf(value: unknown, defaultZone = 'utc'): number {
  if (value instanceof Date) return value.getTime();
  if (typeof value === 'number' || typeof value === 'bigint') return timeOfNumber(Number(value));
  if (typeof value !== 'string' || value.length > MAX_DATE_LENGTH) return NaN;
  const text = value.trim().toLowerCase();
  return /^\d{9,13}(\.\d+)?$/.test(text)
    ? timeOfNumber(Number(text))
    : timeOfText(text, defaultZone);
}

function timeOfNumber(value: number): number {
  // YAML reads `date: 2024` and `date: 20240131` as numbers.
  if (Math.abs(value) < 1e8) return timeOfText(String(value), 'utc');
  return Math.abs(value) < MIN_EPOCH_MILLISECONDS ? value * 1000 : value;
}

function timeOfText(input: string, defaultZone: string): number {
  const text = input
    .replace(/^(\d{8})t(\d\d)(\d\d)(\d\d)/, '$1t$2:$3:$4')
    .replace(/ ?(\(.*\)|\[.*\])$/, '')
    .replace(/,?\s+|,(?=\d{4}$)/g, ' ')
    .replace(WEEKDAY, '');
  const time = TIME.exec(text);
  if (!time) {
    const [, day = text, offset = ''] = /^(.+?)( (?:[+-]\d\d:?\d\d|utc|gmt))$/.exec(text) ?? [];
    return startOfDay(day) - zoneOffset(AFTER_TIME.exec(offset)?.groups ?? {}, defaultZone);
  }

  const after = AFTER_TIME.exec(text.slice(time.index + time[0].length))?.groups;
  if (!after) return NaN;
  const day = text.slice(0, time.index);
  const year = after.year ?? after.lateYear;
  const wholeDay = year === undefined || day.includes(year) ? day : `${day} ${year}`;
  return startOfDay(wholeDay) + timeOfDay(time.groups ?? {}) - zoneOffset(after, defaultZone);
}

function startOfDay(text: string): number {
  let parts: DateParts | undefined;
  for (const format of DAY_FORMATS) parts ??= format.exec(text)?.groups;
  parts ??= unambiguousDay(text);
  if (parts?.year === undefined) return NaN;

  const { month: name = '1', day = '1' } = parts;
  const month = /^[a-z]{3}/.test(name)
    ? MONTHS.findIndex((candidate) => candidate.startsWith(name))
    : Number(name) - 1;
  const year = Number(parts.year);
  // RFC 2822 says which century a year of two digits is in.
  const century = parts.year.length > 2 ? 0 : year < 50 ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + year, month, Number(day));
  return date.getUTCMonth() === month && date.getUTCDate() === Number(day) ? date.getTime() : NaN;
}

/** Parses 31/01/2024 and 01/31/2024, in which only one of the numbers can be the month. */
function unambiguousDay(text: string): DateParts | undefined {
  const [, first, second, year] = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})$/.exec(text) ?? [];
  if (Number(first) > 12 || Number(first) === Number(second)) {
    return { year, month: second, day: first };
  }
  return Number(second) > 12 ? { year, month: first, day: second } : undefined;
}

function timeOfDay({ hour, minute = '0', second = '0', fraction = '', half }: DateParts): number {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60) return NaN;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000 + milliseconds;
}

function zoneOffset(parts: DateParts, defaultZone: string): number {
  const { zone = defaultZone, sign, hours = '0', minutes = '0' } = parts;
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN;
  if (sign === undefined) return (ZONE_OFFSETS[zone] ?? NaN) * 3_600_000;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
