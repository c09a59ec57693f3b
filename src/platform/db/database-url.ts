import { ExplainedError } from '../../domain/errors.ts';
import { connect } from './connect.ts';
import type { Target } from './target.ts';
import { readTls, TLS_PARAMETERS, type TlsVariables } from './tls-options.ts';

export interface UrlSettings extends TlsVariables {
  readonly DATABASE_PREPARE: boolean;
  readonly PGCONNECT_TIMEOUT?: string;
}

/** The URL parameters by which hosting providers and other drivers signal a transaction pooler. */
const POOLER_PARAMETERS = {
  pgbouncer: /^(true|1)$/i,
  pool_mode: /^(transaction|statement)$/,
  supa: /pooler/,
  workaround: /pooler/,
  prepare: /^false$/,
  prepareThreshold: /^0$/,
  statement_cache_size: /^0$/,
};

/** These tune the pools and sockets of other clients, and none makes a connection safer. */
const IGNORED = [
  // Prisma
  ...['connection_limit', 'pool_timeout', 'socket_timeout'],
  ...['max_connection_lifetime', 'max_idle_connection_lifetime'],
  // libpq and node-postgres
  ...['keepalives', 'keepalives_idle', 'keepalives_interval', 'keepalives_count'],
  ...['fallback_application_name', 'load_balance_hosts', 'sslcompression', 'sslsni'],
  'uselibpqcompat',
  // pgx
  ...['pool_max_conns', 'pool_min_conns', 'pool_max_conn_lifetime', 'pool_max_conn_idle_time'],
  ...['default_query_exec_mode', 'statement_cache_capacity'],
  // Rails and Doctrine
  ...['pool', 'reconnect', 'encoding', 'charset', 'serverVersion'],
];

/** The driver does not know these values, but they only request its default behaviour. */
const DEFAULTS = { target_session_attrs: /^any$/, gssencmode: /^(disable|prefer)$/ };

const SCHEMA_PARAMETERS = ['schema', 'currentSchema'];

/** This limit replaces libpq's `connect_timeout=0`, which means no limit. */
const MAX_WAKE_SECONDS = 600;

/** Idle connections are closed, because some hosted databases suspend only when they have none. */
const IDLE_SECONDS = 60;

/**
 * Parses a URL as hosting providers print it. A parameter that neither we nor the driver know is
 * sent to the server as a setting, and the server rejects a misspelt one by name.
 */
export function readDatabaseUrl(name: string, url: string, settings: UrlSettings): Target {
  try {
    const target = toTarget(url, settings);
    // Making a pool has the driver validate its parameters. An unused pool opens no connection.
    connect(target, {});
    return target;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new ExplainedError(`${name} has an option that cannot be used: ${error.message}.`);
  }
}

function toTarget(url: string, settings: UrlSettings): Target {
  // `new URL` cannot be used here, because it rejects a list of hosts.
  const [, address = url, query = ''] = /^([^?]*)\?([^#]*)/.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  const matching = (patterns: Record<string, RegExp>) =>
    Object.entries(patterns)
      .filter(([name, pattern]) => pattern.test(parameters.get(name) ?? ''))
      .map(([name]) => name);

  const handled = [
    ...[...TLS_PARAMETERS, ...SCHEMA_PARAMETERS, ...Object.keys(POOLER_PARAMETERS)],
    ...[...IGNORED, ...matching(DEFAULTS), 'connect_timeout'],
  ];
  const rest = new URLSearchParams([...parameters].filter(([name]) => !handled.includes(name)));
  const { ssl, isOptional } = readTls(parameters, settings);
  const prepare = settings.DATABASE_PREPARE && matching(POOLER_PARAMETERS).length === 0;
  return {
    url: `${address}?${rest.toString()}`,
    options: { ssl, ...(!rest.has('idle_timeout') && { idle_timeout: IDLE_SECONDS }) },
    isTlsOptional: isOptional,
    prepare,
    keepsSettings: prepare,
    schema: SCHEMA_PARAMETERS.map((name) => parameters.get(name)).find(Boolean) ?? null,
    wakeSeconds: readWakeSeconds(parameters.get('connect_timeout'), settings.PGCONNECT_TIMEOUT),
  };
}

function readWakeSeconds(inUrl: string | null, inVariable: string | undefined): number {
  const text = inUrl || inVariable;
  if (!text) return 0;
  const seconds = Number(text);
  const name = inUrl ? 'connect_timeout' : 'PGCONNECT_TIMEOUT';
  if (Number.isNaN(seconds)) throw new Error(`${name} must be a number of seconds`);
  return seconds > 0 ? Math.min(seconds, MAX_WAKE_SECONDS) : MAX_WAKE_SECONDS;
}
