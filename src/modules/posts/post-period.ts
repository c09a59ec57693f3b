import { badUserInput } from '../../domain/errors.ts';
import type { TimeZone } from '../../domain/time-zone.ts';
import type { PostFilter, PostFilterInput } from './post-filter.ts';

const LAST_YEAR = 9999;

/** A year of the calendar, or one month of it. */
export interface Period {
  readonly year: number;
  readonly month: number | null;
}

/** Null if the filter names no year. */
export function parsePeriod(input?: PostFilterInput | null): Period | null {
  const { year = null, month = null } = input ?? {};
  if (year === null) {
    if (month !== null) throw badUserInput('"month" needs "year".');
    return null;
  }
  if (year < 1 || year > LAST_YEAR) throw badUserInput(`"year" must be 1 to ${LAST_YEAR}.`);
  if (month !== null && (month < 1 || month > 12)) throw badUserInput('"month" must be 1 to 12.');
  return { year, month };
}

/** Narrows the filter's range of dates to the period, as the clocks of `zone` count it. */
export function withinPeriod(
  filter: PostFilter,
  { year, month }: Period,
  zone: TimeZone,
): PostFilter {
  const from = zone.startOfMonth(year, month ?? 1);
  const endsTheYear = month === null || month === 12;
  const next = endsTheYear ? { year: year + 1, month: 1 } : { year, month: month + 1 };
  const before = next.year > LAST_YEAR ? null : zone.startOfMonth(next.year, next.month);
  const { publishedFrom, publishedBefore } = filter;
  return {
    ...filter,
    publishedFrom: publishedFrom && publishedFrom > from ? publishedFrom : from,
    publishedBefore:
      !before || (publishedBefore && publishedBefore < before) ? publishedBefore : before,
  };
}
