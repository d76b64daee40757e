/** The argument is a column. @group Cost and selectivity */
export const MI_FUNCARG_COLUMN = 0;
/** The argument is a constant. @group Cost and selectivity */
export const MI_FUNCARG_CONSTANT = 1;
/** The argument is a parameter, whose value is not known yet. @group Cost and selectivity */
export const MI_FUNCARG_PARAM = 2;

/** What kind of argument an MI_FUNCARG describes. @group Cost and selectivity */
export type MI_FUNCARG_TYPE = typeof MI_FUNCARG_COLUMN | typeof MI_FUNCARG_CONSTANT | typeof MI_FUNCARG_PARAM;
