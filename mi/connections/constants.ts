/** Asks `mi_get_id` for the session's number. @group Connections */
export const MI_SESSION_ID = 0;
/** Asks `mi_get_id` for the number of the statement that is running. @group Connections */
export const MI_STATEMENT_ID = 1;

/** Asks whether the database is ANSI-compliant, which none here is. @group Connections */
export const MI_IS_ANSI_DB = 0;
/** Asks whether the database has logging. @group Connections */
export const MI_IS_LOGGED_DB = 1;
/** Asks whether the database is open in exclusive mode, which none here can be. @group Connections */
export const MI_IS_EXCLUSIVE_DB = 2;

/** A new database has no logging. @group Connections */
export const MI_DBCREATE_DEFAULT = 0;
/** A new database has logging. @group Connections */
export const MI_DBCREATE_LOG = 1;
/** A new database has buffered logging, which here is the same. @group Connections */
export const MI_DBCREATE_LOG_BUFFERED = 2;
/** A new database is ANSI-compliant, which is not emulated. @group Connections */
export const MI_DBCREATE_LOG_ANSI = 3;
