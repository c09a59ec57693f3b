import { TomlDate } from 'smol-toml';

export type Data = Readonly<Record<string, unknown>>;

export function isData(value: unknown): value is Data {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
  );
}

/**
 * Front matter or a site's configuration. A name may be a path such as `cover.image`, and matching
 * ignores case, `_` and `-`, so `pubDate` also finds `pub_date`. A method that takes several names
 * returns the value of the first one that has the right type.
 */
export class Fields {
  private readonly usedNames = new Set<string>();

  constructor(readonly data: Data = {}) {}

  value(path: string): unknown {
    const names = path.split('.').map(normalizeName);
    this.usedNames.add(names[0] ?? '');
    return names.reduce<unknown>(
      (parent, name) =>
        isData(parent)
          ? Object.entries(parent).findLast(([key]) => normalizeName(key) === name)?.[1]
          : undefined,
      this.data,
    );
  }

  /** Returns trimmed text, and never an empty string. */
  text(...paths: string[]): string | undefined {
    return paths.map((path) => textOf(this.value(path))).find(Boolean);
  }

  /** Returns the values at all of `paths`, each of which may hold one text or a list. */
  texts(...paths: string[]): string[] {
    return paths
      .flatMap((path) => [this.value(path)].flat(2))
      .flatMap((item) => textOf(item) ?? []);
  }

  flag(...paths: string[]): boolean | undefined {
    const texts = paths.map((path) => this.text(path) ?? '');
    const found = texts.find((text) => /^(?:true|yes|on|1|false|no|off|0)$/i.test(text));
    return found === undefined ? undefined : /^(?:true|yes|on|1)$/i.test(found);
  }

  /** Returns the nested objects at `path`, which may hold one object or a list. */
  tables(path: string): Fields[] {
    return [this.value(path)].flat().flatMap((item) => (isData(item) ? new Fields(item) : []));
  }

  /** Whether the field with exactly this name holds objects. This does not count as a look-up. */
  hasTables(name: string): boolean {
    return [this.data[name]].flat(2).some(isData);
  }

  /** Lists the top-level names that have not been looked up. */
  unusedNames(): string[] {
    return Object.keys(this.data).filter((name) => !this.usedNames.has(normalizeName(name)));
  }
}

function normalizeName(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}

function textOf(value: unknown): string | undefined {
  // A TOML date prints as it was written, with its offset or without one.
  if (value instanceof TomlDate) return value.toISOString();
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value.trim() || undefined : undefined;
}
