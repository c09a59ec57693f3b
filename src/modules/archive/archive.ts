import { groupBy } from '../../domain/group-by.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { TimeZone } from '../../domain/time-zone.ts';

export interface DateCount {
  readonly date: Date;
  readonly count: number;
}

export interface ArchiveMonth {
  readonly year: number;
  readonly month: number;
  readonly postCount: number;
  readonly from: Date;
  readonly before: Date;
}

/** Sums the counts for each month in the zone, and keeps their order. */
export function toMonths(counts: readonly DateCount[], zone: TimeZone): ArchiveMonth[] {
  const groups = groupBy(counts, ({ date }) => zone.localTime(date).slice(0, 7));
  return [...groups].slice(0, LIMITS.archiveMonths).map(([name, group]) => {
    const next = new Date(`${name}-01T00:00:00Z`);
    next.setUTCMonth(next.getUTCMonth() + 1);
    return {
      year: Number(name.slice(0, 4)),
      month: Number(name.slice(5)),
      postCount: group.reduce((sum, { count }) => sum + count, 0),
      from: zone.startOf(name),
      before: zone.startOf(next.toISOString().slice(0, 7)),
    };
  });
}
