const OFFSET = /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/;
const EARLIEST = Date.parse('0001-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');
const MAX_OFFSET_SECONDS = 16 * 3600;
const MAX_CACHED_OFFSETS = 10_000;

// Intl also accepts offsets, and abbreviations that mislead: it takes BST for Bangladesh. These are
// the only IANA names of three letters.
const NOT_IANA = /^(?:[^a-z]|(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[a-z]{3}$)/i;

export function isTimeZone(name: string): boolean {
  try {
    new TimeZone(name);
    return !NOT_IANA.test(name);
  } catch {
    return false;
  }
}

/** As in `2026-01-01T00:00:00`. */
export function firstMidnight(year: number, month: number): string {
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-01T00:00:00`;
}

/** Converts instants to the time of day in one place. */
export class TimeZone {
  /** Null for UTC, because the first formatter loads megabytes of data. */
  readonly #format: Intl.DateTimeFormat | null;
  readonly #offsets = new Map<number, number>();

  /** Throws a RangeError if Intl does not know the name. */
  constructor(name: string) {
    const options = { timeZone: name, timeZoneName: 'longOffset' } as const;
    this.#format = name === 'UTC' ? null : new Intl.DateTimeFormat('en-US', options);
  }

  /** The local date and time, as in `2026-01-01T01:30:00`. The year always has four digits. */
  localTime(date: Date): string {
    const local = this.#format ? this.#shift(date.getTime(), this.#format) : date;
    return local.toISOString().slice(0, 19);
  }

  /** The instant at which local clocks show what `clock` shows in UTC. */
  instantAt(clock: Date): Date {
    const format = this.#format;
    if (!format) return clock;
    const offsetAt = (time: number) => this.#shift(time, format).getTime() - time;
    // The offset may change between the two instants, so it is read again at the first estimate.
    return new Date(clock.getTime() - offsetAt(clock.getTime() - offsetAt(clock.getTime())));
  }

  /** The first moment of a month, which is 1 to 12. Its midnight may be skipped, or repeated. */
  startOfMonth(year: number, month: number): Date {
    const midnight = firstMidnight(year, month);
    const inUtc = Date.parse(`${midnight}Z`) / 1000;
    let [before, from] = [inUtc - MAX_OFFSET_SECONDS, inUtc + MAX_OFFSET_SECONDS];
    while (from - before > 1) {
      const middle = Math.floor((before + from) / 2);
      if (this.localTime(new Date(middle * 1000)) < midnight) before = middle;
      else from = middle;
    }
    return new Date(Math.min(Math.max(from * 1000, EARLIEST), LATEST));
  }

  // Only the offset comes from Intl, whose years are not padded and have eras.
  #shift(time: number, format: Intl.DateTimeFormat): Date {
    let offset = this.#offsets.get(time);
    if (offset === undefined) {
      offset = parseOffset(format.format(time));
      if (this.#offsets.size >= MAX_CACHED_OFFSETS) this.#offsets.clear();
      this.#offsets.set(time, offset);
    }
    return new Date(Math.min(Math.max(time + offset, EARLIEST), LATEST));
  }
}

/** In milliseconds. Before standard time, an offset has seconds, as in `GMT+05:53:28`. */
function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  return (sign === '-' ? -1000 : 1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}
