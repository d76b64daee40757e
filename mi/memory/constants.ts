/** No duration: what is reported of memory that is in no pool. @group Memory */
export const PER_NONE = 0;
/** Until the next call at the same call site, or the end of the command. It is the default. @group Memory */
export const PER_ROUTINE = 1;
/** The old name of `PER_ROUTINE`. @group Memory */
export const PER_FUNCTION = 1;
/** Until the statement or subquery that made the call ends. @group Memory */
export const PER_COMMAND = 2;
/** The old duration of a statement. It lasts as `PER_STMT_PREP` does. @group Memory */
export const PER_STATEMENT = 3;
/** Until this execution of the statement ends, subqueries included. @group Memory */
export const PER_STMT_EXEC = 4;
/** Until the prepared statement is dropped. @group Memory */
export const PER_STMT_PREP = 5;
/** Until the transaction commits or rolls back. @group Memory */
export const PER_TRANSACTION = 6;
/** Until the session ends. @group Memory */
export const PER_SESSION = 7;
/** Until the server closes. @group Memory */
export const PER_SYSTEM = 8;
