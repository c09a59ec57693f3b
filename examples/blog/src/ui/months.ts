import { graphql } from '../generated/index.ts';
import type { MonthFragment } from '../generated/graphql.ts';

graphql(`
  fragment Month on ArchiveMonth {
    year
    month
  }
`);

/** Such as "May 2025". */
export function monthName({ year, month }: MonthFragment, language: string): string {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1);
  return date.toLocaleDateString(language, { year: 'numeric', month: 'long', timeZone: 'UTC' });
}

export function monthPath({ year, month }: MonthFragment): string {
  return `/archive/${year}/${String(month).padStart(2, '0')}`;
}
