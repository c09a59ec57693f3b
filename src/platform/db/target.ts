import type postgres from 'postgres';

/** A database, and how to connect to it. */
export interface Target {
  /** Without the parameters that the driver would mistake for settings of the server. */
  readonly url: string;
  /** These win over the URL, and over the driver's own reading of `PG…` variables. */
  readonly options: postgres.Options<never>;
  /** Whether a connection without TLS will do if one with TLS is refused. */
  readonly isTlsOptional: boolean;
  /** False behind a transaction pooler, which keeps no prepared statements. */
  readonly prepare: boolean;
  /** False behind a pooler that drops a connection's settings, or shares them between clients. */
  readonly keepsSettings: boolean;
  /** Where the tables are. Null leaves that to the user's `search_path`. */
  readonly schema: string | null;
  /** How long the database may take to wake, if the operator has said so. Otherwise 0. */
  readonly wakeSeconds: number;
}

/**
 * The driver takes each option that it is not given from a variable of the same name, such as
 * `PGSSLMODE` or `PGMAX_PIPELINE`. Those are meant for another database, so this gives every option
 * that `connect` does not.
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
