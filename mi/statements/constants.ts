/** Asks for a query's values as text. @group Statements */
export const MI_QUERY_NORMAL = 0;
/** Asks for a query's values in their own form. @group Statements */
export const MI_QUERY_BINARY = 1;
/** The current statement has nothing more to report. @group Statements */
export const MI_NO_MORE_RESULTS = 0;
/** A query has rows to be fetched, or is about to show that it has none. @group Statements */
export const MI_ROWS = 1;
/** A query, INSERT, UPDATE or DELETE has ended, and its row count is known. @group Statements */
export const MI_DML = 2;
/** Any other statement has ended. @group Statements */
export const MI_DDL = 3;
