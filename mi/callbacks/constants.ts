/** A warning or an error. The event's data is an `MI_ERROR_DESC`. @group Callbacks */
export const MI_Exception = 0;
/** An error in a client's use of the API. The event's data is an `MI_ERROR_DESC`. @group Callbacks */
export const MI_Client_Library_Error = 1;
/** A client's transaction begins or ends. In a routine, it stands for `MI_EVENT_END_XACT`. @group Callbacks */
export const MI_Xact_State_Change = 2;
/** A statement inside BEGIN WORK has ended. @group Callbacks */
export const MI_EVENT_SAVEPOINT = 3;
/** A transaction that changed something is ending. @group Callbacks */
export const MI_EVENT_COMMIT_ABORT = 4;
/** A transaction has ended that changed something, or that had an end-of-transaction callback. @group Callbacks */
export const MI_EVENT_POST_XACT = 5;
/** The statement that called the routine is ending. @group Callbacks */
export const MI_EVENT_END_STMT = 6;
/** The transaction is ending. @group Callbacks */
export const MI_EVENT_END_XACT = 7;
/** The session is ending. @group Callbacks */
export const MI_EVENT_END_SESSION = 8;
/** Every event that a client has; in a routine, its exceptions. @group Callbacks */
export const MI_All_Events = 9;

/** A callback's answer: go on to the next callback, and then end the routine if this is an error. @group Callbacks */
export const MI_CB_CONTINUE = 0;
/** An exception callback's answer: the API call that failed is to return its failure value. @group Callbacks */
export const MI_CB_EXC_HANDLED = 1;

/** A transaction has begun. Only a client hears of it. @group Callbacks */
export const MI_BEGIN = 0;
/** The statement, transaction or session has succeeded. @group Callbacks */
export const MI_NORMAL_END = 1;
/** The statement has failed, or the transaction is rolled back. @group Callbacks */
export const MI_ABORT_END = 2;

/** The database has no logging, so there is no transaction. @group Callbacks */
export const MI_NO_XACT = 0;
/** The statement is a transaction by itself. @group Callbacks */
export const MI_IMPLICIT_XACT = 1;
/** BEGIN WORK started the transaction. @group Callbacks */
export const MI_EXPLICIT_XACT = 2;
