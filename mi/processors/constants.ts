/** Stands for the class of the processor that the routine is running on. @group Processors */
export const MI_CURRENT_CLASS = -2;

/** From `mi_call`: the caller is to run the function itself. This server never says so. @group Processors */
export const MI_CONTINUE = 0;
/** From `mi_call`: the function has run. @group Processors */
export const MI_DONE = 1;
/** From `mi_call`: the stack ran out. @group Processors */
export const MI_NOMEM = -2;
/** From `mi_call`: there are more than ten arguments. @group Processors */
export const MI_TOOMANY = -3;
