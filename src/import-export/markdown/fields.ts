import { TomlDate } from 'smol-toml';

export type Data = Readonly<Record<string, unknown>>;

export function isData(value: unknown): value is Data {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
  );
}

/**
 * Front matter or a site's configuration. A name may be a path such as `cover.image`, and matches
 * without regard to case, `_` and `-`, so `pubDate` also finds `pub_date`. A method that takes several
 * names answers for the first that has a value of the right kind.
 */
export class Fields {
  private readonly asked = new Set<string>();

  constructor(readonly data: Data = {}) {}

  value(path: string): unknown {
    const names = path.split('.').map(fold);
    this.asked.add(names[0] ?? '');
    return names.reduce<unknown>(
      (parent, name) =>
        isData(parent)
          ? Object.entries(parent).findLast(([key]) => fold(key) === name)?.[1]
          : undefined,
      this.data,
    );
  }

  /** Trimmed, and never empty. */
  text(...paths: string[]): string | undefined {
    return paths.map((path) => textOf(this.value(path))).find(Boolean);
  }

  /** The values of all of `paths`, whether each is one text or a list. */
  texts(...paths: string[]): string[] {
    return paths
      .flatMap((path) => [this.value(path)].flat(2))
      .flatMap((item) => textOf(item) ?? []);
  }

  flag(...paths: string[]): boolean | undefined {
    const spellings = paths.map((path) => this.text(path) ?? '');
    const spelling = spellings.find((text) => /^(?:true|yes|on|1|false|no|off|0)$/i.test(text));
    return spelling === undefined ? undefined : /^(?:true|yes|on|1)$/i.test(spelling);
  }

  /** The tables at `path`, whether it is one or a list. */
  tables(path: string): Fields[] {
    return [this.value(path)].flat().flatMap((item) => (isData(item) ? new Fields(item) : []));
  }

  /** The names at the top level that no method has been asked for. */
  unasked(): string[] {
    return Object.keys(this.data).filter((name) => !this.asked.has(fold(name)));
  }
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}

function textOf(value: unknown): string | undefined {
  // A TOML date prints as it was written, with its offset or without one.
  if (value instanceof TomlDate) return value.toISOString();
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value.trim() || undefined : undefined;
}
