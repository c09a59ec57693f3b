import postgres from 'postgres';
import type { Target } from './target.ts';

const CONNECT_SECONDS = 5;

/** The driver parses only ISO dates. Poolers accept both settings, though some drop them. */
export const DATE_SETTINGS = { DateStyle: 'ISO', TimeZone: 'UTC' } as const;

/** Makes a pool with the options that all our pools share. It connects on first use. */
export function connect(target: Target, options: postgres.Options<never>): postgres.Sql {
  return postgres(target.url, {
    min: 0,
    prepare: target.prepare,
    fetch_types: false,
    infer: false,
    debug: false,
    connect_timeout: target.wakeSeconds || CONNECT_SECONDS,
    queue_timeout: 0,
    query_timeout: 0,
    cancel_timeout: 2,
    backoff: () => 0.2,
    onnotice: () => {},
    transform: { column: { from: postgres.toCamel } },
    ...target.options,
    ...options,
    connection: { application_name: 'inkgraph', ...DATE_SETTINGS, ...options.connection },
  });
}
