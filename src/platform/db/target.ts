import type postgres from 'postgres';

/** A database, and how to connect to it. */
export interface Target {
  /** The URL without the parameters that the driver would mistake for server settings. */
  readonly url: string;
  /** These options override the URL and the `PG…` variables that the driver reads. */
  readonly options: postgres.Options<never>;
  /** Whether to retry without TLS if a connection with TLS is rejected. */
  readonly isTlsOptional: boolean;
  /** False behind a transaction pooler, which keeps no prepared statements. */
  readonly prepare: boolean;
  /** False behind a pooler that drops a connection's settings, or shares them between clients. */
  readonly keepsSettings: boolean;
  /** The schema of the tables. If it is null, the user's `search_path` decides. */
  readonly schema: string | null;
  /** How long the database may take to wake, if the operator has said so. Otherwise 0. */
  readonly wakeSeconds: number;
}

/**
 * The driver reads each missing option from a variable such as `PGSSLMODE` or `PGMAX_PIPELINE`.
 * Those variables are meant for another database, so this target sets every option that `connect`
 * does not.
 */
export function embeddedTarget(url: string): Target {
  return {
    url,
    options: {
      ssl: false,
      sslnegotiation: 'postgres',
      channel_binding: 'disable',
      require_auth: '!gss,!sspi',
      target_session_attrs: 'primary',
      idle_timeout: null,
      max_lifetime: () => 60 * (30 + Math.random() * 30),
      max_pipeline: 100,
      scheduler: true,
      keep_alive: 60,
    },
    isTlsOptional: false,
    prepare: true,
    keepsSettings: true,
    schema: null,
    wakeSeconds: 0,
  };
}
