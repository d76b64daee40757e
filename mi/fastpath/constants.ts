/** `MI_FUNC` or `MI_PROC`. @group Fastpath */
export type MI_UDR_TYPE = number;
/** Looks for a function. @group Fastpath */
export const MI_FUNC = 0;
/** Looks for a procedure. @group Fastpath */
export const MI_PROC = 1;

/** The look-up of a cast failed. @group Fastpath */
export const MI_ERROR_CAST = 0;
/** No cast leads from the one type to the other. @group Fastpath */
export const MI_NO_CAST = 1;
/** The two types hold their values alike, so there is nothing to call. @group Fastpath */
export const MI_NOP_CAST = 2;
/** The cast is built in. It takes the value, then the length and the precision of the result. @group Fastpath */
export const MI_SYSTEM_CAST = 3;
/** The cast goes through a user's function that was declared for a related pair of types. @group Fastpath */
export const MI_UDR_CAST = 4;
/** CREATE IMPLICIT CAST declared the cast. @group Fastpath */
export const MI_IMPLICIT_CAST = 5;
/** CREATE EXPLICIT CAST declared the cast. @group Fastpath */
export const MI_EXPLICIT_CAST = 6;
