/** A warning: the routine goes on. @group Errors */
export const MI_MESSAGE = 0;
/** An error: the routine ends. @group Errors */
export const MI_EXCEPTION = 1;
/** Raises as `MI_EXCEPTION` does. @group Errors */
export const MI_FATAL = 2;
/** A message from `syserrors`, by its SQLSTATE. Class 01 is a warning, and any other an error. @group Errors */
export const MI_SQL = 3;
/** Ends the list of a message's parameters. In TypeScript it may be left out. @group Errors */
export const MI_LIST_END = 0;

/** A client passed a bad argument. @group Errors */
export const MI_LIB_BADARG = 10;
/** A client could not reach a server. @group Errors */
export const MI_LIB_BADSERV = 11;
/** A client's connection has been lost. @group Errors */
export const MI_LIB_DROPCONN = 12;
/** The library itself failed. The JavaScript error is thrown after the callbacks have run. @group Errors */
export const MI_LIB_INTERR = 13;
/** The feature is not emulated. The `NotEmulatedError` is thrown after the callbacks have run. @group Errors */
export const MI_LIB_NOIMP = 14;
/** A client called a function out of turn. @group Errors */
export const MI_LIB_USAGE = 15;
