import type postgres from 'postgres';
import { DATE_SETTINGS } from './connect.ts';
import type { Target } from './target.ts';

/** PostgreSQL's settings, by name. */
export type SessionSettings = Readonly<Record<string, string | number>>;

/** The setting that leads to the target's schema, if it names one. */
export function schemaSettings({ schema }: Target): { search_path?: string } {
  return schema === null ? {} : { search_path: quoteName(schema) };
}

/**
 * A statement that applies `settings`, and those for dates and the schema, until its transaction
 * ends. That is as long as a pooler is sure to keep them, and its other clients never see them.
 */
export function setLocally(target: Target, settings: SessionSettings = {}): string {
  const all = Object.entries({ ...DATE_SETTINGS, ...schemaSettings(target), ...settings });
  const calls = all.map(([name, value]) => `set_config('${name}', ${quoteText(`${value}`)}, true)`);
  return `select ${calls.join(', ')}`;
}

/**
 * Changes `pool` for use by a `SqlRunner`: each statement that it runs goes out behind `setLocally`,
 * in one transaction and with no further round trip. COPY needs a transaction of its own.
 */
export function setForEachStatement(
  pool: postgres.Sql,
  target: Target,
  settings?: SessionSettings,
): postgres.Sql {
  const unsafe = pool.unsafe.bind(pool);
  const setting = setLocally(target, settings);

  function withSettings(
    text: string,
    parameters: postgres.SerializableParameter[],
    options: postgres.UnsafeQueryOptions,
  ) {
    // VACUUM refuses to share a transaction, so its tables are named with their schema instead.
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

/** Puts the schema before each quoted name, so the statement may name only tables. */
function qualify(text: string, { schema }: Target): string {
  return schema === null ? text : text.replace(/"\w+"/g, (name) => `${quoteName(schema)}.${name}`);
}

function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** This form means the same whatever `standard_conforming_strings` is. */
function quoteText(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&')}'`;
}
