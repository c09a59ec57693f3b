import { LIMITS } from '../../domain/limits.ts';
import { firstMidnight, type TimeZone } from '../../domain/time-zone.ts';

const [FIRST_MONTH, LAST_MONTH] = [12, 9999 * 12 + 11];
const END_OF_TIME = new Date('9999-12-31T23:59:59.999Z');

export interface MonthStart {
  /** `year * 12 + month - 1`. */
  readonly month: number;
  readonly inUtc: Date;
  readonly inZone: Date;
}

export interface MonthCount {
  readonly countInUtc: number;
  /** How many posts the month takes from the one before it in the zone. Negative if it gives some. */
  readonly gained: number;
}

export interface ArchiveMonth {
  readonly year: number;
  readonly month: number;
  readonly postCount: number;
  readonly from: Date;
  readonly before: Date;
}

/** The months that the posts of `monthsInUtc` may be in, in the zone. The newest comes first. */
export function monthsAround(monthsInUtc: readonly number[], zone: TimeZone): MonthStart[] {
  // The archive's months may take their posts from twice as many months in UTC.
  const newest = monthsInUtc.toSorted((a, b) => b - a).slice(0, 2 * LIMITS.archiveMonths + 2);
  return [...new Set(newest.flatMap((month) => [month + 1, month, month - 1]))]
    .filter((month) => month >= FIRST_MONTH && month <= LAST_MONTH)
    .map((month) => startOf(month, zone));
}

/** `counts` has an entry for each of `starts`. */
export function toArchive(
  starts: readonly MonthStart[],
  counts: readonly MonthCount[],
  zone: TimeZone,
): ArchiveMonth[] {
  const months = starts.flatMap(({ month, inZone }, index) => {
    const { countInUtc = 0, gained = 0 } = counts[index] ?? {};
    const next = starts[index - 1]?.month === month + 1 ? starts[index - 1] : undefined;
    const postCount = countInUtc + gained - ((next && counts[index - 1]?.gained) ?? 0);
    if (postCount === 0) return [];
    const before = month === LAST_MONTH ? END_OF_TIME : (next ?? startOf(month + 1, zone)).inZone;
    return {
      year: Math.floor(month / 12),
      month: (month % 12) + 1,
      postCount,
      from: inZone,
      before,
    };
  });
  return months.slice(0, LIMITS.archiveMonths);
}

function startOf(month: number, zone: TimeZone): MonthStart {
  const [year, ofYear] = [Math.floor(month / 12), (month % 12) + 1];
  const inUtc = new Date(`${firstMidnight(year, ofYear)}Z`);
  return { month, inUtc, inZone: zone.startOfMonth(year, ofYear) };
}
