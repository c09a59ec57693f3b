import type postgres from 'postgres';
import { DATE_SETTINGS } from './connect.ts';
import type { Target } from './target.ts';

/** PostgreSQL's settings, by name. */
type ConnectionSettings = Readonly<Record<string, string | number>>;

/** Returns the `search_path` setting for the target's schema, if the target names one. */
export function schemaSettings({ schema }: Target): { search_path?: string } {
  return schema === null ? {} : { search_path: quoteName(schema) };
}

/**
 * Returns a statement that applies `settings`, and the date and schema settings, to the current
 * transaction only. A pooler keeps them that long, and its other clients never see them.
 */
export function setLocally(target: Target, settings: ConnectionSettings): string {
  const all = Object.entries({ ...DATE_SETTINGS, ...schemaSettings(target), ...settings });
  const calls = all.map(([name, value]) => `set_config('${name}', ${quoteText(`${value}`)}, true)`);
  return `select ${calls.join(', ')}`;
}

/**
 * Changes `pool`, for use by a `SqlRunner`, so that each statement is preceded by `setLocally` in
 * the same transaction and the same round trip. COPY needs a transaction of its own.
 */
export function setForEachStatement(
  pool: postgres.Sql,
  target: Target,
  settings: ConnectionSettings = {},
): postgres.Sql {
  const unsafe = pool.unsafe.bind(pool);
  const setting = setLocally(target, settings);

  function withSettings(
    text: string,
    parameters: postgres.SerializableParameter[],
    options: postgres.UnsafeQueryOptions,
  ) {
    // VACUUM cannot run in a transaction, so its table names are qualified with the schema instead.
    if (text.startsWith('vacuum ')) return unsafe(qualify(text, target), parameters, options);
    const statement = unsafe(text, parameters, options);
    const execute = async () => {
      const [, rows] = await pool.batch([unsafe(setting, [], { simple: false }), statement]);
      return rows;
    };
    return { execute };
  }
  return Object.assign(pool, { unsafe: withSettings });
}

/** Prefixes each quoted name with the schema, so the statement may quote only table names. */
function qualify(text: string, { schema }: Target): string {
  return schema === null ? text : text.replace(/"\w+"/g, (name) => `${quoteName(schema)}.${name}`);
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** This form means the same whatever `standard_conforming_strings` is. */
function quoteText(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&')}'`;
}
