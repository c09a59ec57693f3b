import { TimeZone } from '../../domain/time-zone.ts';

/** One moment, and what the site's clock showed then, read as if it were UTC. */
export interface LocalTime {
  readonly instant: Date;
  readonly local: Date;
}

/** The zones that change their clocks or are not a whole hour from UTC: one for each set of rules. */
const ZONES =
  `Europe/London Europe/Berlin Europe/Athens Europe/Moscow Europe/Istanbul Asia/Jerusalem
  Africa/Cairo America/New_York America/Chicago America/Denver America/Los_Angeles America/Anchorage
  America/Halifax America/St_Johns America/Mexico_City America/Sao_Paulo America/Santiago Asia/Tehran
  Asia/Kabul Asia/Kolkata Asia/Kathmandu Asia/Yangon Australia/Darwin Australia/Adelaide
  Australia/Sydney Pacific/Auckland`.split(/\s+/);

const HOUR = 3_600_000;
const NEWEST_USED = 50;

/** An export does not name its zone. This returns one that gives the newest posts their local times. */
export function findTimeZone(times: readonly LocalTime[]): string | undefined {
  const newest = times.toSorted((a, b) => +b.instant - +a.instant).slice(0, NEWEST_USED);
  const [hours, other] = new Set(newest.map(({ instant, local }) => (+local - +instant) / HOUR));
  if (hours === undefined) return undefined;
  if (other === undefined && Number.isInteger(hours) && hours >= -12 && hours <= 14) {
    // These names have the opposite sign.
    return hours === 0 ? 'UTC' : `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
  }
  const matchesOf = (name: string) => {
    const zone = new TimeZone(name);
    return newest.filter(({ instant, local }) =>
      local.toISOString().startsWith(zone.localTime(instant)),
    );
  };
  // The owner may have set the zone only after the first posts.
  const [best] = ZONES.map((name) => ({ name, count: matchesOf(name).length })).sort(
    (a, b) => b.count - a.count,
  );
  return best && best.count * 2 > newest.length ? best.name : undefined;
}
