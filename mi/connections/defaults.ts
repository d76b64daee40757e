/**
 * Which server to connect to. A field that is left out or `null` has its default.
 *
 * @group Connections
 */
export interface MI_CONNECTION_INFO {
  /** The `name` that the server was created with. */
  server_name?: string | null;
  /** Kept and reported, but not used: there is no network. */
  server_port?: number;
  /** The server's locale. */
  locale?: string | null;
  /** Unused. */
  reserved1?: number;
  /** Unused. */
  reserved2?: number;
}

/**
 * Which database to open, and as whom. A field that is left out or `null` has its default.
 *
 * @group Connections
 */
export interface MI_DATABASE_INFO {
  /** The database. */
  database_name?: string | null;
  /** The user. The default is `informix`. */
  user_name?: string | null;
  /** Any password is accepted. */
  password?: string | null;
}

/**
 * How the library behaves.
 *
 * @group Connections
 */
export interface MI_PARAMETER_INFO {
  /** With 0, no callback runs. */
  callbacks_enabled?: number;
  /** Kept and reported. Pointers are checked whatever it says. */
  pointer_checks_enabled?: number;
}

/** What a client has chosen in place of the system's defaults. */
export const chosen: { connection: MI_CONNECTION_INFO; database: MI_DATABASE_INFO } = {
  connection: {},
  database: {},
};

export const DEFAULT_USER = 'informix';
export const DEFAULT_DATABASE = 'test';
export const DEFAULT_LOCALE = 'en_US.utf8';

/** A client is a program of the process, so its INFORMIXSERVER is the process's. */
export function defaultServerName(): string | undefined {
  return chosen.connection.server_name ?? (process.env.INFORMIXSERVER || undefined);
}
