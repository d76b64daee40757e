/** Success. @group Status */
export const MI_OK = 0;
/** Failure. @group Status */
export const MI_ERROR = -1;
/** The true of `mi_boolean`. @group Status */
export const MI_TRUE = 1;
/** The false of `mi_boolean`. @group Status */
export const MI_FALSE = 0;
