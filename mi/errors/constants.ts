/** A warning: the routine goes on. @group Errors */
export const MI_MESSAGE = 0;
/** An error: the routine ends. @group Errors */
export const MI_EXCEPTION = 1;
/** Raises as `MI_EXCEPTION` does. @group Errors */
export const MI_FATAL = 2;
