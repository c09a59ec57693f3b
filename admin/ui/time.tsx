import type { ReactNode } from 'react';
import { useSignedIn } from '../api/viewer.ts';

/** A moment in the site's time zone, with the time of day unless `dayOnly`. */
export function formatTime(at: string | Date, timeZone: string, { dayOnly = false } = {}): string {
  const timeStyle = dayOnly ? undefined : 'short';
  return new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle, timeZone });
}

export function Time({ at, dayOnly }: { at: string; dayOnly?: boolean }): ReactNode {
  const { timeZone } = useSignedIn().site;
  return <time dateTime={at}>{formatTime(at, timeZone, { dayOnly })}</time>;
}
